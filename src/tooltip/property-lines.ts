import type { GameRow } from "../mod/table/game-table.js";
import { COLOR } from "./color.js";
import { between, rangeText, words } from "./format.js";
import type { GameData } from "./game-data.js";
import { integerOf, propertiesIn, slotsOf, statsOfProperties, type PropertyCells } from "./properties.js";
import { linesOfStats } from "./stat-lines.js";
import type { Stat } from "./stat.js";

const GROUP_SLOTS = slotsOf("propertygroups");

/** Properties in words. Pass their `stats` to add those that the base item has of its own. */
export function linesOfProperties(
  data: GameData,
  properties: readonly PropertyCells[],
  stats: readonly Stat[] = statsOfProperties(data, properties),
): string[] {
  if (properties.length === 0) return [];
  const others = properties.filter(({ code }) => code !== "" && !code.startsWith("*") && !data.property(code));
  return [
    ...linesOfStats(data, stats),
    ...others.flatMap((cells) => {
      const group = data.mod.rowWith("propertygroups", "code", cells.code);
      return group ? groupLines(data, group, cells) : [unknownLine(cells)];
    }),
  ];
}

function unknownLine({ code, param, min, max }: PropertyCells): string {
  const range = min || max ? rangeText(between(integerOf(min), integerOf(max))) : "";
  return COLOR.gray + words(code, String(param ?? ""), range);
}

/** A row of propertygroups.txt gives all its properties, or picks among them. */
function groupLines(data: GameData, group: GameRow, { min, max }: PropertyCells): string[] {
  const choices = GROUP_SLOTS.flatMap((slot) =>
    propertiesIn(group, [slot]).flatMap((cells) => {
      const [first] = statsOfProperties(data, [cells]);
      if (!first) return [unknownLine(cells)];
      const [last] = statsOfProperties(data, [
        { ...cells, param: group.get(slot.param.replace("min", "max")) || cells.param },
      ]);
      const isSpan = typeof last?.param === "number" && last.param !== first.param;
      const stats = isSpan ? [{ ...first, lastParam: Number(last.param) }] : statsOfProperties(data, [cells]);
      return linesOfStats(data, stats).join(", ") || [];
    }),
  );
  if (group.integer("pickmode") === 0 || choices.length < 2) return choices;
  const count = between(integerOf(min) || 1, integerOf(max) || 1);
  return [`${COLOR.gray}${rangeText(count)} of these, at random:`, ...choices.map((choice) => `• ${choice}`)];
}
