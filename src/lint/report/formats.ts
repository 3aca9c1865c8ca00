import type { LogFormat } from "../../formats/config/d2rlint.js";
import { printable } from "../../text/terminal.js";
import type { Finding } from "../finding.js";
import { withoutTwins } from "./fold.js";
import { cellOf } from "./text.js";

/** A log's text. One that is appended to an older log has no first line of its own. */
export function findingsAsLog(findings: readonly Finding[], format: LogFormat, isAppended: boolean): string {
  if (format === "json-buffered") return `${JSON.stringify(findings.map(recordOf), undefined, 2)}\n`;
  if (format === "json") return findings.map((finding) => `${JSON.stringify(recordOf(finding))}\n`).join("");
  const isCsv = format.startsWith("csv");
  const lines = findings.map((finding) => {
    const cells = [finding.severity.toUpperCase(), finding.rule, wholeMessage(finding)].map(inertCell);
    return isCsv ? cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",") : cells.join("\t");
  });
  const first = isCsv ? "severity,ruleName,message" : `Log started at ${new Date().toString()}`;
  return [...(isAppended ? [] : [first]), ...lines].map((line) => `${line}\r\n`).join("");
}

const LOG_START =
  /^(Log started at |severity,ruleName,message\r?\n|(\[\s*)?\{\s*"severity":\s*"\w+",\s*"ruleName":|(\[\])?\s*$)/;

/** Whether `findingsAsLog` may have written the text. So may d2rlint, whose logs start the same way. */
export const isLog = (text: string): boolean => LOG_START.test(text);

function recordOf(finding: Finding): Record<string, string | number | null> {
  const { severity, rule, file, line = null, row = null, column = null, value = null } = finding;
  return {
    severity: severity.toUpperCase(),
    ruleName: rule,
    message: wholeMessage(finding),
    file,
    line,
    row,
    column,
    value,
  };
}

function wholeMessage(finding: Finding): string {
  const place = finding.line === undefined ? finding.file : `${finding.file}, line ${finding.line}`;
  return [place, cellOf(finding), finding.message].filter(Boolean).join(": ");
}

/** A spreadsheet runs a cell that starts like a formula, and takes a leading quote as an enclosure. */
const inertCell = (text: string): string => printable(text).replace(/^(?=\s*[-=+@"])/, "'");

/**
 * Workflow commands, which GitHub shows beside the lines of a pull request. It shows only the first ten of a kind
 * there, and the rest as bare text in the log. So errors come first, and each message names its own place.
 */
export function findingsAsAnnotations(findings: readonly Finding[]): string {
  const data = (text: string): string => printable(text).replaceAll("%", "%25");
  const property = (text: string): string => data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const byUrgency = withoutTwins(findings).toSorted((a, b) => a.severity.localeCompare(b.severity));
  const lines = byUrgency.map((finding) => {
    const { severity, file, line = 1, rule } = finding;
    const command = `${severity === "error" ? "error" : "warning"} file=${property(file)},line=${line},title=${property(rule)}`;
    return `::${command}::${data(wholeMessage(finding))}\n`;
  });
  return lines.join("");
}
