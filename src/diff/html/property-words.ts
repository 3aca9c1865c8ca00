import type { PropertyCells, Tooltips } from "../../game/tooltip/index.js";
import { unquote } from "../../table/cells.js";

/**
 * A property in words where there are no strings. Resurrected's properties.txt has comments for that: `*Tooltip` is a
 * pattern such as "+# Defense", and `*Parameter`, `*Min` and `*Max` say what those cells mean. "" without them.
 */
export function propertyWords(data: Tooltips, { code, param = "", min = "", max = "" }: PropertyCells): string {
  const row = data.rows.find("properties", "code", code);
  const comment = (column: string): string => unquote(row?.get(column) ?? "");
  const takesSkill = comment("*parameter") === "Skill" && param !== "";
  const pattern = comment("*tooltip");
  if (pattern === "") return "";

  const numbers = numbersFor(pattern.split("#").length - 1, comment("*min"), String(min), String(max));
  const unused = [
    [comment("*parameter") || "parameter", takesSkill ? "" : param],
    [comment("*min") || "min", numbers ? "" : min],
    [comment("*max") || "max", numbers ? "" : max],
  ].filter(([, value]) => value !== "");
  const filled = pattern
    .replace(/#/g, (mark) => numbers?.shift() ?? mark)
    .replace("+-", "-")
    .replace("[Skill]", (mark) => (takesSkill ? (data.skill(param)?.get("skill") ?? String(param)) : mark));
  return unused.length > 0 ? `${filled} (${unused.map((pair) => pair.join(": ")).join(", ")})` : filled;
}

/** What stands for each "#", where the meaning of the `min` cell leaves no doubt. */
function numbersFor(count: number, minMeaning: string, min: string, max: string): string[] | undefined {
  if (min === "" || max === "") return undefined;
  const isAmount = /^Min [#%]$/.test(minMeaning);
  if (count === 0 && minMeaning === "1") return [];
  if (count === 1 && isAmount) return [min === max ? min : `(${min} to ${max})`];
  if (count === 2 && (isAmount || minMeaning.startsWith("% Chance"))) return [min, max];
  return count === 3 && minMeaning.includes("Charges") ? [max, min, min] : undefined;
}
