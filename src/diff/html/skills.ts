// A skill before and after: a table by level, and a small plot.
import { SHOWN_LEVELS } from "../../tooltip/changes/facts.js";
import { differs, isConstant, type Curves, type LineChange, type SkillChange } from "../skill-changes.js";
import { textHtml } from "./fields.js";

const PLOT = { width: 240, height: 130, left: 44, top: 8, right: 232, bottom: 110 };

export function skillHtml({ lines, caveats, isNew, curves }: SkillChange): string {
  const head = `<tr><th>Level</th>${SHOWN_LEVELS.map((level) => `<th>${level}</th>`).join("")}</tr>`;
  const table = `<table class="levels">${head}${lines.map((line) => lineHtml(line, isNew)).join("")}</table>`;
  const note = caveats.length > 0 ? `<small>${textHtml(caveats.join(" "))}</small>` : "";
  return `<div class="effect"><div>${table}${note}</div>${plotHtml(curves())}</div>`;
}

function lineHtml(line: LineChange, isNew: boolean): string {
  const shown = (value: string): string => textHtml(value) || "–";
  const cell = (after: string, nth: number): string => {
    const before = line.before[nth]!;
    return isNew || before === after ? shown(after) : `<del>${shown(before)}</del> <ins>${shown(after)}</ins>`;
  };
  const cells = isConstant(line)
    ? `<td colspan="${SHOWN_LEVELS.length}">${cell(line.after[0]!, 0)}</td>`
    : line.after.map((after, nth) => `<td>${cell(after, nth)}</td>`).join("");
  return `<tr${differs(line) ? "" : ' class="same"'}><th>${textHtml(line.label)}</th>${cells}</tr>`;
}

function plotHtml(curves: Curves | undefined): string {
  if (!curves) return "";
  const { label, levels, before, after } = curves;
  const { width, height, left, top, right, bottom } = PLOT;
  const [least, most] = [Math.min(0, ...before, ...after), Math.max(0, ...before, ...after)];
  const x = (level: number): string => (left + ((right - left) * (level - 1)) / (levels.at(-1)! - 1)).toFixed(1);
  const y = (value: number): string => (bottom - ((bottom - top) * (value - least)) / (most - least)).toFixed(1);
  const line = (name: string, values: number[]): string =>
    `<polyline class="${name}" points="${values.map((value, nth) => `${x(levels[nth]!)},${y(value)}`).join(" ")}"/>`;
  const marks = [
    ...SHOWN_LEVELS.map((level) => `<text x="${x(level)}" y="${height - 4}" text-anchor="middle">${level}</text>`),
    ...[least, most].map(
      (value) => `<text x="${left - 5}" y="${y(value)}" dy="4" text-anchor="end">${Math.round(value)}</text>`,
    ),
  ];
  const key = before.length > 0 ? ": <del>before</del>, <ins>after</ins>" : "";
  return (
    `<figure class="plot"><svg viewBox="0 0 ${width} ${height}" aria-hidden="true">` +
    `<path d="M${left} ${top}V${bottom}H${right}"/>${marks.join("")}${line("old", before)}${line("new", after)}</svg>` +
    `<figcaption>${textHtml(label)} by level${key}</figcaption></figure>`
  );
}
