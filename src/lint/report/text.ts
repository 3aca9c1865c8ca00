import picocolors from "picocolors";
import { printable } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Finding } from "../finding.js";
import { causesOf, tallyOfCauses, type Cause } from "./causes.js";
import { foldFindings, withoutTwins, type Folded } from "./fold.js";

export const placeOf = ({ file, line }: Pick<Finding, "file" | "line">): string =>
  line === undefined ? file : `${file}:${line}`;
export const cellOf = ({ row, column }: Pick<Finding, "row" | "column">): string =>
  [row, column].filter(Boolean).join(" > ");

export const findingsAsText = (findings: readonly Finding[], useColor: boolean): string =>
  causesAsText(causesOf(findings), useColor);

/** Beyond `most`, those of one rule are folded, and the rest left out. */
export function causesAsText(causes: readonly Cause[], useColor: boolean, most = Infinity): string {
  const each = causes.map((finding) => ({ finding, alike: [], twins: [] }));
  const list = causes.length > most ? foldFindings(causes, most).slice(0, most) : each;
  const twinned = new Set<Finding>(causes.filter(({ isInTwin }) => isInTwin));
  return foldedAsText(
    list.map((it) => (twinned.has(it.finding) ? { ...it, twins: [it.finding] } : it)),
    useColor,
  );
}

/** Two lines for each. */
export function foldedAsText(list: readonly Folded[], useColor: boolean): string {
  const { bold, dim, red, yellow } = picocolors.createColors(useColor);
  const lines = list.map((folded) => {
    const { finding, twins } = folded;
    const heading = [
      bold(printable(placeOf(finding))),
      printable(cellOf(finding)),
      twins.length > 0 && "(also in base/)",
    ];
    const severity = finding.severity === "error" ? red("error") : yellow("warn ");
    const cause =
      finding.origin && !finding.message.startsWith(finding.origin.title) ? ` Cause: ${finding.origin.title}.` : "";
    const message = printable(finding.message + cause + othersOf(folded));
    return `${heading.filter(Boolean).join("  ")}\n  ${severity}  ${message}  ${dim(printable(finding.rule))}\n`;
  });
  return lines.join("");
}

function othersOf({ finding, alike }: Folded): string {
  if (alike.length === 0) return "";
  const share = (part: "file" | "column" | "cause"): boolean => alike.every((other) => other[part] === finding[part]);
  const where = !share("file") ? "The mod" : finding.column && share("column") ? "This column" : "This file";
  return ` ${where} has ${alike.length} more ${finding.cause && share("cause") ? "like it" : "under this rule"}.`;
}

/** A line for each rule that found something, those with errors first. */
export function countsByRule(findings: readonly Finding[]): string {
  const groups = [...groupBy(withoutTwins(findings), ({ rule }) => rule)];
  groups.sort(([, a], [, b]) => countErrors(b) - countErrors(a) || b.length - a.length);
  const width = Math.max(...groups.map(([rule]) => rule.length));
  return groups.map(([rule, found]) => `  ${printable(rule).padEnd(width)}  ${tallyOf(found)}\n`).join("");
}

export const countErrors = (findings: readonly Finding[]): number =>
  findings.filter(({ severity }) => severity === "error").length;

/** "1 error and 2 warnings". What twin tables both have counts once. */
export const tallyOf = (findings: readonly Finding[]): string => tallyOfCauses(withoutTwins(findings));
