import type { LogFormat } from "../../formats/config/d2rlint.js";
import { printable } from "../../text/terminal.js";
import type { Finding } from "../finding.js";
import { causesOf } from "./causes.js";
import { cellOf } from "./text.js";

/** A log's text. One that is appended to an older log has no first line of its own. */
export function findingsAsLog(findings: readonly Finding[], format: LogFormat, isAppended: boolean): string {
  if (format === "json-buffered") return `${JSON.stringify(recordsOf(findings), undefined, 2)}\n`;
  if (format === "json")
    return recordsOf(findings)
      .map((record) => `${JSON.stringify(record)}\n`)
      .join("");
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

type LogRecord = Record<string, string | number | null>;

function recordsOf(findings: readonly Finding[]): LogRecord[] {
  const titles = new Map(causesOf(findings).flatMap(({ echoes, title }) => echoes.map((echo) => [echo, title])));
  return findings.map((finding) => ({
    ...recordOf(finding),
    cause: finding.origin?.title ?? titles.get(finding) ?? null,
  }));
}

function recordOf(finding: Finding): LogRecord {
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
  const lines = causesOf(findings).map((finding) => {
    const { severity, file, line = 1, rule } = finding;
    const command = `${severity === "error" ? "error" : "warning"} file=${property(file)},line=${line},title=${property(rule)}`;
    return `::${command}::${data(wholeMessage(finding))}\n`;
  });
  return lines.join("");
}
