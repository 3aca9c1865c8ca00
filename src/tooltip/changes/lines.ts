// What a player knows of a thing, and the lines that say how two versions of that differ. All is plain text.
import { groupBy } from "../../util/group-by.js";

/** The levels or difficulties that a fact has a value for: "at level" 1 and 10, or "in" Normal and Hell. */
export interface Steps {
  word: string;
  names: readonly string[];
}

export type Fact =
  /** A line of a tooltip. */
  | { kind: "line"; label: string; text: string }
  | { kind: "list"; label: string; items: string[] }
  /** Its label follows "Now" or "No longer". */
  | { kind: "flag"; label: string; isOn: boolean }
  /** Its label is a sentence, for any change of its cells. */
  | { kind: "mark"; label: string; cells: string }
  | Figure;

export interface Figure {
  kind: "figure";
  label: string;
  /** One for each step. */
  values: string[];
  steps?: Steps | undefined;
  /** The game's own line, where it is the same at every step. */
  text?: string | undefined;
  /** The game scales its numbers, so that only their ratio means anything. */
  isRelative?: boolean | undefined;
  /** It has no values without a character, so nothing is said of it. */
  dependsOnMore?: boolean | undefined;
  /** Tells it from others of its label. Such a figure counts only where both versions have it. */
  source?: string | undefined;
}

/** Reads "lead before → after tail". What was added has no `before`, and a plain sentence only a `lead`. */
export interface ChangedLine {
  lead: string;
  before: string;
  after: string;
  tail: string;
}

export const RENAMED = "Renamed from ";

export const sentence = (lead: string): ChangedLine => ({ lead, before: "", after: "", tail: "" });
const between = (lead: string, before: string, after: string): ChangedLine => ({ lead, before, after, tail: "" });

export const lineText = ({ lead, before, after, tail }: ChangedLine): string =>
  lead + [before, after].filter(Boolean).join(" → ") + tail;

export const lineFacts = (texts: readonly string[], label = ""): Fact[] =>
  texts.map((text) => ({ kind: "line", label, text }));

const NUMBERS = /[+-]?\(?\d+(?:\.\d+)?(?:\)?-\(?\d+(?:\.\d+)?)*\)?/g;
const shapeOf = (text: string): string => text.replace(NUMBERS, "#");
const NONE = "none";
/** A list of more reads better as what came and went. */
const SHORT_LIST = 3;

/** Only what differs, in the order of the new version. */
export function changedLines(before: readonly Fact[], after: readonly Fact[]): ChangedLine[] {
  const partners = new Map<Fact, Fact>();
  let unpaired = [...before];
  for (const keyOf of [(fact: Fact): string => JSON.stringify(fact), identityOf, captionOf]) {
    const waiting = groupBy(unpaired, keyOf);
    for (const fact of after) {
      const partner = partners.has(fact) ? undefined : waiting.get(keyOf(fact))?.shift();
      if (partner) partners.set(fact, partner);
    }
    unpaired = [...waiting.values()].flat();
  }
  const changes = [
    ...after.map((fact) => ({
      fact,
      lines: partners.has(fact) ? difference(partners.get(fact)!, fact) : alone(fact, "Added"),
    })),
    ...unpaired.map((fact) => ({ fact, lines: alone(fact, "Removed") })),
  ];
  // What was removed stands with the rest of its block.
  const blocks = groupBy(changes, ({ fact }) =>
    fact.kind === "line" ? fact.label : fact.kind === "figure" && fact.source,
  );
  const lines = [...blocks.values()].flat().flatMap((change) => change.lines);
  return [...new Map(lines.map((line) => [lineText(line), line])).values()];
}

const identityOf = (fact: Fact): string =>
  [fact.kind, fact.label, fact.kind === "line" ? shapeOf(fact.text) : fact.kind === "figure" && fact.source].join("\t");

/** "Attack Speed: 0 (normal)" is the same line as "Attack Speed: 10 (slower)". */
const captionOf = (fact: Fact): string =>
  fact.kind === "line" && fact.text.includes(": ") ? `${fact.label}\t${fact.text.split(": ")[0]}` : identityOf(fact);

function difference(before: Fact, after: Fact): ChangedLine[] {
  if (before.kind === "line" && after.kind === "line") return reworded(before.text, after.text, leadOf(after.label));
  if (before.kind === "list" && after.kind === "list") return listChange(after.label, before.items, after.items);
  if (before.kind === "figure" && after.kind === "figure") return figureChange(before, after);
  if (before.kind === "mark" && after.kind === "mark")
    return before.cells === after.cells ? [] : [sentence(after.label)];
  if (before.kind !== "flag" || after.kind !== "flag" || before.isOn === after.isOn) return [];
  return [sentence(`${after.isOn ? "Now" : "No longer"} ${after.label}`)];
}

const leadOf = (label: string): string => label && `${label}: `;

function alone(fact: Fact, verb: "Added" | "Removed"): ChangedLine[] {
  if (fact.kind === "figure" && fact.source !== undefined) return [];
  const heading = fact.kind === "line" ? fact.label : "";
  const text = textOf(fact.kind === "line" ? { ...fact, label: "" } : fact);
  const lead = heading ? `${heading}, ${verb.toLowerCase()}: ` : `${verb}: `;
  return text ? [verb === "Added" ? between(lead, "", text) : between(lead, text, "")] : [];
}

/** A fact by itself, or "" if it says nothing. */
export function textOf(fact: Fact): string {
  if (fact.kind === "line") return leadOf(fact.label) + fact.text;
  if (fact.kind === "list") return fact.items.length > 0 ? leadOf(fact.label) + fact.items.join(", ") : "";
  if (fact.kind !== "figure" || fact.isRelative || fact.dependsOnMore || !fact.values.some(Boolean)) return "";
  if (fact.text !== undefined) return fact.text;
  const shown = new Set(fact.values).size === 1 ? [0] : [...fact.values.keys()];
  return `${fact.label}${shown.length > 1 ? stepsText(fact, shown) : ""}: ${valuesText(fact, shown)}`;
}

/** Says the words that both texts start and end with once: "+10% → +20% Faster Cast Rate". */
export function reworded(before: string, after: string, lead = ""): ChangedLine[] {
  if (before === after) return [];
  const [was, is] = [before.split(" "), after.split(" ")];
  const most = Math.min(was.length, is.length) - 1;
  let [start, end] = [0, 0];
  while (start < most && was[start] === is[start]) start++;
  while (start + end < most && was.at(-1 - end) === is.at(-1 - end)) end++;
  const middle = (words: string[]): string => words.slice(start, words.length - end).join(" ");
  // With words between two numbers, or other words, the halves would be hard to tell from what they share.
  if (/\p{L}{3}/u.test(middle(was) + middle(is))) {
    [start, end] = [is.slice(0, start).findLastIndex((word) => word.endsWith(":")) + 1, 0];
  }
  const [opening, closing] = [is.slice(0, start), is.slice(is.length - end)];
  return [
    {
      lead: lead + [...opening, ""].join(" "),
      before: middle(was),
      after: middle(is),
      tail: ["", ...closing].join(" "),
    },
  ];
}

function listChange(label: string, before: readonly string[], after: readonly string[]): ChangedLine[] {
  const without = (some: readonly string[], others: readonly string[]): string =>
    some.filter((item) => !others.includes(item)).join(", ");
  const [gone, come] = [without(before, after), without(after, before)];
  if (!gone && !come) return [];
  if (Math.max(before.length, after.length) <= SHORT_LIST)
    return [between(`${label}: `, before.join(", ") || NONE, after.join(", ") || NONE)];
  return [
    ...(come ? [between(`${label}, added: `, "", come)] : []),
    ...(gone ? [between(`${label}, removed: `, gone, "")] : []),
  ];
}

const stepsText = ({ steps }: Figure, shown: readonly number[]): string =>
  steps ? ` ${steps.word} ${shown.map((step) => steps.names[step]).join(" / ")}` : "";

/** A unit that all share is said once: "1 / 2 / 4 seconds". */
function valuesText({ values }: Figure, shown: readonly number[]): string {
  const all = shown.map((step) => values[step] || NONE);
  const texts = new Set(all).size === 1 ? all.slice(0, 1) : all;
  const unit = /^\S+( \D+)$/.exec(texts.at(-1)!)?.[1];
  const isShared = unit !== undefined && texts.every((text) => text.endsWith(unit));
  return isShared ? texts.map((text) => text.slice(0, -unit.length)).join(" / ") + unit : texts.join(" / ");
}

function figureChange(before: Figure, after: Figure): ChangedLine[] {
  if (before.dependsOnMore || after.dependsOnMore) return [];
  if (before.text !== undefined && after.text !== undefined) return reworded(before.text, after.text);
  const all = [...after.values.keys()];
  const changed = all.filter((step) => before.values[step] !== after.values[step]);
  if (changed.length === 0) return [];
  const ratios = changed.map((step) => after.isRelative && ratioText(before.values[step]!, after.values[step]!));
  const edits = ratios.every(Boolean) ? ratios : changed.map((step) => `${before.values[step]} ${after.values[step]}`);
  const isAlike = new Set(edits).size === 1;
  const lead = `${after.label}${isAlike && changed.length === all.length ? "" : stepsText(after, changed)}: `;
  const shown = isAlike ? changed.slice(0, 1) : changed;
  if (ratios.every(Boolean)) return [sentence(lead + ratios.slice(0, shown.length).join(" / "))];
  const [was, is] = [valuesText(before, shown), valuesText(after, shown)];
  if (after.isRelative && (was === "0" || is === "0"))
    return [sentence(`${is === "0" ? "Removed" : "Added"}: ${lead.slice(0, -2)}`)];
  return shapeOf(was) === shapeOf(is) && shown.length === 1 ? reworded(was, is, lead) : [between(lead, was, is)];
}

/** "25% more". A range counts as its middle. */
function ratioText(before: string, after: string): string | undefined {
  const total = (text: string): number =>
    text.split("-").reduce((sum, part, _, all) => sum + Number(part) / all.length, 0);
  const ratio = total(after) / total(before);
  if (!(ratio > 0 && ratio < Infinity) || ratio === 1) return undefined;
  if (ratio >= 3) return `${Number(ratio.toFixed(1))} times as much`;
  const percent = Math.abs(ratio - 1) * 100;
  return `${Number(percent.toPrecision(percent < 10 ? 1 : 2))}% ${ratio > 1 ? "more" : "less"}`;
}
