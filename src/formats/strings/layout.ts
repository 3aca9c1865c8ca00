import { visitJson } from "../json/parse.js";

/** Offsets into the text; `end` is exclusive. Lines count from 1. */
export interface Span {
  start: number;
  end: number;
  line: number;
}

/** From the name's opening quote to the end of the value. */
export interface MemberSpan extends Span {
  name: string;
  valueStart: number;
}

/** From `{` to `}`. */
export interface EntrySpan extends Span {
  members: MemberSpan[];
}

export interface Layout {
  /** From `[` to `]`. */
  list: Span;
  entries: EntrySpan[];
}

/** Where each entry and member of a parsed string file stands. Several times slower than parsing, so ask late. */
export function layoutOf(text: string): Layout {
  const layout: Layout = { list: { start: 0, end: 0, line: 1 }, entries: [] };
  let depth = 0;
  let entry: EntrySpan;
  let member: MemberSpan;
  const open = (start: number, _length: number, line: number): void => {
    if (depth === 0) layout.list = { start, end: start, line: line + 1 };
    else if (depth === 1) layout.entries.push((entry = { start, end: start, line: line + 1, members: [] }));
    else if (depth === 2) member.valueStart = start;
    depth++;
  };
  const close = (offset: number): void => {
    const closed = [layout.list, entry, member][--depth];
    if (closed) closed.end = offset + 1;
  };
  visitJson(text, {
    onArrayBegin: open,
    onObjectBegin: open,
    onArrayEnd: close,
    onObjectEnd: close,
    onObjectProperty(name, start, _length, line) {
      if (depth === 2) entry.members.push((member = { name, start, valueStart: start, end: start, line: line + 1 }));
    },
    onLiteralValue(_value, start, length) {
      if (depth === 2) [member.valueStart, member.end] = [start, start + length];
    },
  });
  return layout;
}
