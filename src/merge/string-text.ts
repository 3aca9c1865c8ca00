import { splitGap, type Gap } from "../formats/json/gap.js";
import { withoutComments } from "../formats/json/parse.js";
import { layoutOf, type EntrySpan, type Layout } from "../formats/strings/layout.js";
import { usualLineEndOf } from "./format.js";

/** How a string file is laid out. */
export interface Style {
  lineEnd: string;
  entryIndent: string;
  memberIndent: string;
}

/** An entry with the space round it, cut so that each entry covers whole lines. */
export interface EntryText {
  lead: string;
  body: string;
  beforeComma: string;
  afterComma: string;
}

/** The text of one version of a string file, in pieces that can be put together again. */
export class StringText {
  readonly head: string;
  readonly foot: string;
  readonly entries: EntryText[] = [];
  readonly hasTrailingComma: boolean;
  readonly style: Style;
  private readonly layout: Layout;

  constructor(private readonly text: string) {
    const { list, entries } = (this.layout = layoutOf(text));
    const gapAfter = (end: number, next: EntrySpan | undefined): Gap =>
      splitGap(text.slice(end, next?.start ?? list.end - 1));
    let gap = gapAfter(list.start + 1, entries[0]);
    this.head = text.slice(0, list.start + 1) + gap.afterComma;
    entries.forEach(({ start, end }, index) => {
      const lead = gap.rest;
      gap = gapAfter(end, entries[index + 1]);
      this.entries.push({
        lead,
        body: text.slice(start, end),
        beforeComma: gap.beforeComma,
        afterComma: gap.afterComma,
      });
    });
    this.foot = gap.rest + text.slice(list.end - 1);
    this.hasTrailingComma = gap.hasComma;

    const indentAt = (offset = 0): string =>
      /\n([ \t]*)$/.exec(text.slice(Math.max(0, offset - 64), offset))?.[1] ?? "";
    this.style = {
      lineEnd: usualLineEndOf(text),
      entryIndent: indentAt(entries[0]?.start),
      memberIndent: indentAt(entries[0]?.members[0]?.start),
    };
  }

  /** A member's value as it is written. */
  valueText(entry: number, name: string): string | undefined {
    const member = this.layout.entries[entry]!.members.findLast((candidate) => candidate.name === name);
    return member && this.text.slice(member.valueStart, member.end);
  }

  /** An entry's body with other values. "" removes a member; a new one goes after its predecessor in `order`. */
  bodyWith(entry: number, values: ReadonlyMap<string, string>, order: readonly string[]): string {
    const { text } = this;
    const { start, end, members } = this.layout.entries[entry]!;
    const [first, second] = members;
    const separator = second
      ? text.slice(first!.end, second.start)
      : `,${text.slice(start + 1, first?.start ?? start + 1)}`;
    const kept = members
      .map(({ name, ...span }, nth) => ({
        name,
        lead: nth > 0 ? text.slice(members[nth - 1]!.end, span.start) : separator,
        text: text.slice(span.start, span.valueStart) + (values.get(name) ?? text.slice(span.valueStart, span.end)),
      }))
      .filter(({ name }) => values.get(name) !== "");
    order.forEach((name, nth) => {
      if (!values.get(name) || kept.some((member) => member.name === name)) return;
      const earlier = order.slice(0, nth);
      const place = kept.findLastIndex((member) => earlier.includes(member.name)) + 1;
      kept.splice(place, 0, {
        name,
        lead: withoutComments(separator),
        text: `${JSON.stringify(name)}: ${values.get(name)}`,
      });
    });
    if (kept.length === 0) return "{}";
    const inner = kept.map((member, nth) => (nth > 0 ? member.lead : "") + member.text).join("");
    return text.slice(start, first?.start ?? start + 1) + inner + text.slice(members.at(-1)?.end ?? start + 1, end);
  }

  memberNames(entry: number): string[] {
    return this.layout.entries[entry]!.members.map(({ name }) => name);
  }

  /** A piece of this file, which starts a line, in another style. */
  restyle(piece: string, to: Style): string {
    const from = this.style;
    const ended = from.lineEnd === to.lineEnd ? piece : piece.replace(/\r?\n/g, to.lineEnd);
    if (from.entryIndent === to.entryIndent && from.memberIndent === to.memberIndent) return ended;
    return ended.replace(/(?<=^|\n)[ \t]*(?=([{}"]))/g, (indent, next: string) => {
      if (next === '"') return indent === from.memberIndent ? to.memberIndent : indent;
      return indent === from.entryIndent ? to.entryIndent : indent;
    });
  }
}
