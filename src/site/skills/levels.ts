import { escapeHtml } from "../../text/html.js";
import { isConstant, type SkillLine } from "../../tooltip/skills/line.js";
import type { SkillDetails } from "../entry.js";

/** Beside a figure that the game does not show. */
export const OWN_MARK = "†";

/** The most characters that fit below a level's heading: on a phone, and on any screen. */
const FITTING = { long: 5, longer: 9 };

/** A skill's figures, with a column for each level. */
export function levelsHtml({ levels, lines }: SkillDetails): string {
  if (lines.length === 0) return "";
  const head = `<thead><tr><th>Level</th>${levels.map((level) => `<th>${level}</th>`).join("")}</tr></thead>`;
  const rows = lines.map((line) => rowHtml(line, levels)).join("");
  return `<table class="figures">${lines.every(isConstant) ? "" : head}<tbody>${rows}</tbody></table>`;
}

function rowHtml(line: SkillLine, levels: readonly number[]): string {
  const mark = line.part === "figures" ? ` ${OWN_MARK}` : "";
  if (isConstant(line)) return `<tr><th colspan="${levels.length + 1}">${escapeHtml(line.texts[0]!)}${mark}</th></tr>`;
  const { label, values } = withUnitSaidOnce(line);
  const longest = Math.max(...values.map(({ length }) => length));
  const classes = Object.entries(FITTING).flatMap(([name, most]) => (longest > most ? name : []));
  const cells = values.map((value, at) => {
    const shown = escapeHtml(value) || (line.texts[at] ? "✓" : "–");
    return classes.length > 0 ? `<td data-level="${levels[at]}">${shown}</td>` : `<td>${shown}</td>`;
  });
  const opening = classes.length > 0 ? `<tr class="${classes.join(" ")}">` : "<tr>";
  return `${opening}<th>${escapeHtml(label)}${mark}</th>${cells.join("")}</tr>`;
}

/** "1 second" and "3 seconds" become 1 and 3, beside "(seconds)". */
function withUnitSaidOnce({ label, values }: SkillLine): Pick<SkillLine, "label" | "values"> {
  const parts = values.map((value) => /^(\S+) (\D+)$/.exec(value));
  const units = parts.flatMap((part, at) => (values[at] ? (part?.[2] ?? "") : []));
  const unit = units.reduce((longest, other) => (other.length > longest.length ? other : longest), "");
  if (unit === "" || !units.every((other) => other && unit.startsWith(other))) return { label, values };
  return { label: `${label} (${unit})`, values: parts.map((part) => part?.[1] ?? "") };
}
