import picocolors from "picocolors";
import { groupBy } from "../../align/matching.js";
import { countOf, printable } from "../../text/terminal.js";
import type { Finding } from "../finding.js";

/** More findings than this with one cause in one column are said once. */
const MOST_ALIKE = 5;

export const placeOf = ({ file, line }: Finding): string => (line === undefined ? file : `${file}:${line}`);
export const cellOf = ({ row, column }: Finding): string => [row, column].filter(Boolean).join(" > ");

/** Two lines for each finding. */
export function findingsAsText(findings: readonly Finding[], useColor: boolean): string {
  const { bold, dim, red, yellow } = picocolors.createColors(useColor);
  const lines = foldAlike(findings).map(([finding, more]) => {
    const heading = [bold(printable(placeOf(finding))), printable(cellOf(finding))].join("  ").trimEnd();
    const severity = finding.severity === "error" ? red("error") : yellow("warn ");
    const message = finding.message + (more > 0 ? ` This column has ${more} more like it.` : "");
    return `${heading}\n  ${severity}  ${printable(message)}  ${dim(printable(finding.rule))}\n`;
  });
  return lines.join("");
}

/** The findings to show, each with the number of others that it stands for. */
function foldAlike(findings: readonly Finding[]): [Finding, number][] {
  const keyOf = ({ file, column, cause }: Finding): string => `${file}\t${column}\t${cause}`;
  const groups = groupBy(
    findings.filter(({ cause }) => cause),
    keyOf,
  );
  return findings.flatMap((finding): [Finding, number][] => {
    const alike = finding.cause ? groups.get(keyOf(finding))! : [];
    if (alike.length <= MOST_ALIKE) return [[finding, 0]];
    return alike[0] === finding ? [[finding, alike.length - 1]] : [];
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
