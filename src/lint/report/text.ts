import picocolors from "picocolors";
import { groupBy } from "../../align/matching.js";
import { countOf, printable } from "../../text/terminal.js";
import type { Finding } from "../finding.js";

/** More minor findings than this in one column have a common cause, such as a file that is not here. */
const MOST_ALIKE = 5;

export const placeOf = ({ file, line }: Finding): string => (line === undefined ? file : `${file}:${line}`);
export const cellOf = ({ row, column }: Finding): string => [row, column].filter(Boolean).join(" > ");

/** Two lines for each finding. */
export function findingsAsText(findings: readonly Finding[], useColor: boolean): string {
  const { bold, dim, red, yellow } = picocolors.createColors(useColor);
  const lines = foldMinor(findings).map((finding) => {
    const heading = [bold(printable(placeOf(finding))), printable(cellOf(finding))].join("  ").trimEnd();
    const severity = finding.severity === "error" ? red("error") : yellow("warn ");
    return `${heading}\n  ${severity}  ${printable(finding.message)}  ${dim(printable(finding.rule))}\n`;
  });
  return lines.join("");
}

function foldMinor(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ file, column }: Finding): string => `${file}\t${column}`;
  const minor = groupBy(
    findings.filter(({ isMinor }) => isMinor),
    keyOf,
  );
  return findings.flatMap((finding) => {
    const alike = (finding.isMinor && minor.get(keyOf(finding))) || [];
    if (alike.length <= MOST_ALIKE) return finding;
    if (alike[0] !== finding) return [];
    return { ...finding, message: `${finding.message} This column has ${alike.length - 1} more like it.` };
  });
}

export const countErrors = (findings: readonly Finding[]): number =>
  findings.filter(({ severity }) => severity === "error").length;

/** "1 error and 2 warnings". */
export function tallyOf(findings: readonly Finding[]): string {
  const errors = countErrors(findings);
  const counts = [
    errors > 0 && countOf(errors, "error"),
    findings.length > errors && countOf(findings.length - errors, "warning"),
  ];
  return counts.filter(Boolean).join(" and ");
}
