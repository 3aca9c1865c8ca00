import { once, remember } from "../../util/remember.js";
import { indentStart, withItem, withoutItem } from "../json/items.js";
import { entryIn, inOrderOfMaking, type StringEdit } from "../string-edit.js";
import { encodeText } from "../table/encoding.js";
import { layoutOf, type EntrySpan, type MemberSpan, type Span } from "./layout.js";
import { parseStringFile } from "./string-file.js";

/** For the first string of an empty file. */
const BLANK_ENTRY = '\n  {\n    "id": 0,\n    "Key": "",\n    "enUS": ""\n  }';

/** Every other byte stays as it is. */
export function editStringFile(bytes: Uint8Array, edits: readonly StringEdit[], file: string): Uint8Array {
  const strings = parseStringFile(bytes, file);
  const { list, entries } = layoutOf(strings.text);
  const withOwnLineEnds = (text: string): string =>
    text.replace(/\r?\n/g, strings.text.includes("\r\n") ? "\r\n" : "\n");

  const formerFiles = new Map<Uint8Array, { text: string; entries: EntrySpan[] }>();
  function formerEntry({ from, entry }: { from: Uint8Array; entry: number }): string {
    const former = remember(formerFiles, from, () => {
      const { text } = parseStringFile(from, file);
      return { text, entries: layoutOf(text).entries };
    });
    return withOwnLineEnds(withIndent(former.text, entryIn(former.entries, entry, file)));
  }

  /** The last of the entries that have most members, and so every language. */
  const model = once(() => {
    const fullest = entries.reduce((a, b) => (b.members.length >= a.members.length ? b : a), entries[0]!);
    return fullest ? withIndent(strings.text, fullest) : withOwnLineEnds(BLANK_ENTRY);
  });
  function newEntry({ key, text, id }: Extract<StringEdit, { kind: "add" }>): string {
    const translations = Object.fromEntries(spanOf(model()).members.map(({ name }) => [name, text]));
    return withValues(model(), { ...translations, id, Key: key });
  }

  let { text } = strings;
  for (const edit of inOrderOfMaking(edits, entries.length)) {
    if (edit.kind === "add" || edit.kind === "bring-back") {
      const previous = edit.at > 0 ? entryIn(entries, edit.at - 1, file) : undefined;
      text = withItem(text, list, previous, edit.kind === "add" ? newEntry(edit) : formerEntry(edit));
      continue;
    }
    const span = entryIn(entries, edit.at, file);
    if (edit.kind === "remove") {
      text = withoutItem(text, span);
      continue;
    }
    const old = text.slice(span.start, span.end);
    const body =
      edit.kind === "set"
        ? withValues(old, edit.values)
        : edit.members.reduce((entry, name) => withMemberOf(formerEntry(edit), name, entry), old);
    text = text.slice(0, span.start) + body + text.slice(span.end);
    span.end = span.start + body.length;
  }
  return encodeText(text, strings, file);
}

const withIndent = (text: string, { start, end }: Span): string => text.slice(indentStart(text, start), end);

/** Of one entry's text. The offsets are into that text with a bracket before it. */
const spanOf = (entry: string): EntrySpan => layoutOf(`[${entry}]`).entries[0]!;
const memberOf = ({ members }: EntrySpan, name: string): MemberSpan | undefined =>
  members.findLast((member) => member.name === name);

/** Undefined removes a member. */
function withValues(entry: string, values: Readonly<Record<string, unknown>>): string {
  return Object.entries(values).reduce((result, [name, value]) => {
    const { members } = spanOf(result);
    const last = members.at(-1);
    const indent = last ? `[${result}`.slice(indentStart(`[${result}`, last.start), last.start) : "";
    const written = value === undefined ? undefined : JSON.stringify(value);
    const member = written && { value: written, whole: `${indent}${JSON.stringify(name)}: ${written}` };
    return withMember(result, name, member || undefined, () => true);
  }, entry);
}

function withMemberOf(former: string, name: string, entry: string): string {
  const [text, span] = [`[${former}`, spanOf(former)];
  const was = memberOf(span, name);
  const member = was && { value: text.slice(was.valueStart, was.end), whole: withIndent(text, was) };
  return withMember(entry, name, member, (other) => (memberOf(span, other)?.start ?? Infinity) < was!.start);
}

/** A member that the entry lacks goes in whole, below the last one that `precedes` it. */
function withMember(
  entry: string,
  name: string,
  member: { value: string; whole: string } | undefined,
  precedes: (other: string) => boolean,
): string {
  const [text, span] = [`[${entry}`, spanOf(entry)];
  const present = memberOf(span, name);
  if (!member) return present ? withoutItem(text, present).slice(1) : entry;
  if (present) return text.slice(1, present.valueStart) + member.value + text.slice(present.end);
  const previous = span.members.findLast((other) => precedes(other.name));
  return withItem(text, span, previous, member.whole).slice(1);
}
