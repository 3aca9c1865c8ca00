// What a person did once is said, counted, repaired and allowed once.
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Finding } from "../finding.js";
import { columnFamily, quoted } from "../problem.js";
import type { Repair } from "../repair.js";
import { MOST_ALIKE, pairTwins } from "./fold.js";

/** A repair, as a person is asked about it. */
export interface Offer {
  description: string;
  isGuess?: boolean;
  /** Of a repair within one cell: the word that changes. */
  from?: string;
  to?: string;
}

/** One edit or slip. Its message is complete. */
export interface Cause extends Pick<
  Finding,
  "id" | "severity" | "rule" | "file" | "line" | "row" | "column" | "value"
> {
  message: string;
  /** A few words that name it, where it stands for more than one finding. */
  title?: string | undefined;
  /** Every finding that it stands for, those of twin tables too. */
  echoes: Finding[];
  /** `excel/base/` has the very same. */
  isInTwin: boolean;
  /** The main one first. */
  repairs: Offer[];
  canAllow: boolean;
}

/** One edit, or one finding that no edit explains. */
interface Unit {
  first: Finding;
  echoes: Finding[];
  isInTwin: boolean;
}

const isError = ({ severity }: Pick<Finding, "severity">): boolean => severity === "error";

/** Damage to a file comes first: it can cause hundreds of other errors, which go once it is mended. */
function rankOf({ severity, rule, echoes: [first] }: Cause): number {
  if (severity === "warn") return 3;
  if (rule.startsWith("File/") || first!.origin?.kind === "damaged") return 0;
  return first!.origin ? 1 : 2;
}

/** Errors first. */
export function causesOf(findings: readonly Finding[]): Cause[] {
  const explained = groupBy(
    findings.filter(({ origin }) => origin),
    ({ origin }) => origin!.id,
  );
  const edits = [...explained.values()].map((echoes): Unit => {
    const files = [...new Set(echoes.map(({ origin }) => origin!.file))].sort((a, b) => a.length - b.length);
    const main = echoes.filter(({ origin }) => origin!.file === files[0]);
    return { first: main.findLast(isError) ?? echoes.find(isError) ?? main[0]!, echoes, isInTwin: files.length > 1 };
  });
  const lone = pairTwins(findings.filter(({ origin }) => !origin)).map(({ finding, twins }): Unit => ({
    first: finding,
    echoes: [finding, ...twins],
    isInTwin: twins.length > 0,
  }));
  return [...groupBy([...edits, ...lone], ({ first }) => likenessOf(first)).values()]
    .flatMap((units) => (units.length > MOST_ALIKE ? causeOf(units) : units.map((unit) => causeOf([unit]))))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** Equal for the same slip. */
function likenessOf(finding: Finding): string {
  const { origin, severity, rule, file, column, cause, detail } = finding;
  if (origin) return origin.likeness === undefined ? origin.id : [severity, origin.file, origin.likeness].join("\t");
  // One misspelt name is one slip, wherever it was copied to.
  if (detail !== undefined && cause === `no ${detail}`) return [severity, cause].join("\t");
  // Each clash of ids has its own words, but many come from one block of strings that was pasted in.
  if (column === "id" && file.endsWith(".json")) return [severity, rule, file].join("\t");
  return [severity, rule, file, columnFamily(column), cause ?? finding.message].join("\t");
}

function causeOf(units: readonly Unit[]): Cause {
  const { first } = units[0]!;
  const { id, file, line, row, column, message } = first.origin ?? first;
  const echoes = units.flatMap((unit) => unit.echoes);
  const share = (part: "file" | "column"): boolean => units.every((unit) => unit.first[part] === first[part]);
  const where = first.origin
    ? "This file"
    : !share("file")
      ? "The mod"
      : column && share("column")
        ? "This column"
        : "This file";
  const more = units.length > 1 ? ` ${where} has ${units.length - 1} more like it.` : "";
  const offerFor = (way: number): Offer => {
    const offer = offerOf(first, way)!;
    const count = units.filter((unit) => goesWith(offer, unit.first, way)).length;
    return { ...offer, description: offer.description + (count > 1 ? `, and so for ${count - 1} more` : "") };
  };
  return {
    id,
    severity: first.severity,
    rule: first.rule,
    file,
    line,
    row,
    column,
    value: first.origin ? undefined : first.value,
    message: message + more,
    title: first.origin?.title ?? (more ? `The same slip in ${units.length} places: ${message}` : undefined),
    echoes,
    isInTwin: units.some(({ isInTwin }) => isInTwin),
    repairs: repairsIn(first).map((_, way) => offerFor(way)),
    canAllow: echoes.every(({ allowance }) => allowance),
  };
}

const repairsIn = ({ origin, repair }: Finding): readonly Repair[] => origin?.repairs ?? (repair ? [repair] : []);

function offerOf(finding: Finding, way: number): Offer | undefined {
  const repair = repairsIn(finding)[way];
  if (!repair) return undefined;
  const { from, to } = changedWordOf(repair, finding);
  const description = from && to ? `Change ${quoted(from)} to ${quoted(to)}` : repair.description;
  return { description, isGuess: repair.isGuess ?? false, ...(from && to ? { from, to } : {}) };
}

/** A person who picks one guess has not picked another. */
function goesWith(picked: Offer, other: Finding, way: number): boolean {
  const repair = repairsIn(other)[way];
  return (
    repair !== undefined &&
    (!repair.isGuess || offerOf(other, way)!.description === picked.description || !!repair.renumbers)
  );
}

/** All that one of a cause's offers stands for. */
export function repairsOf({ echoes, id }: Cause, way: number): Repair[] {
  const picked = offerOf(
    echoes.find((echo) => (echo.origin ?? echo).id === id)!,
    way,
  );
  const chosen = picked ? echoes.filter((echo) => goesWith(picked, echo, way)) : [];
  return [...new Set(chosen.map((echo) => repairsIn(echo)[way]!))];
}

function changedWordOf({ edit }: Repair, { value = "" }: Finding): Pick<Offer, "from" | "to"> {
  if (edit.kind === "word") return { from: edit.was, to: edit.value };
  if (edit.kind !== "cell") return {};
  const [old, now] = [value, edit.value].map((text) => text.split(/(?=[(),'.])|(?<=[(),'.])/)) as [string[], string[]];
  while (old.length > 1 && now.length > 1 && old[0] === now[0]) [old, now].forEach((words) => words.shift());
  while (old.length > 1 && now.length > 1 && old.at(-1) === now.at(-1)) [old, now].forEach((words) => words.pop());
  return { from: old.join(""), to: now.join("") };
}

export function countsOf(causes: readonly Pick<Finding, "severity">[]): { errors: number; warnings: number } {
  const errors = causes.filter(isError).length;
  return { errors, warnings: causes.length - errors };
}

/** "1 error and 2 warnings". */
export function tallyOfCauses(causes: readonly Pick<Finding, "severity">[]): string {
  const { errors, warnings } = countsOf(causes);
  return [errors > 0 && countOf(errors, "error"), warnings > 0 && countOf(warnings, "warning")]
    .filter(Boolean)
    .join(" and ");
}

/** The files that no repair may rest on. */
export const damagedFilesOf = (findings: readonly Finding[]): string[] => [
  ...new Set(
    findings.flatMap(({ origin, rule, severity, allowance, repair, file }) => {
      if (origin?.kind === "damaged") return origin.file;
      return rule.startsWith("File/") && severity === "error" && !allowance && !repair ? file : [];
    }),
  ),
];
