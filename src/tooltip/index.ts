// Items in the words of the game's tooltips. A line is a string that may hold the game's colour codes:
// show it through `plainText`, `lineHtml` or `tooltipHtml`. Nothing here throws on odd or absent data.
import type { GameRow } from "../mod/table/game-table.js";
import { COLOR, plainText } from "./color.js";
import { GameData } from "./game-data.js";
import type { PropertyCells } from "./properties.js";
import { linesOfProperties } from "./property-lines.js";
import { tooltipOfRow } from "./rows.js";
import { skillLines } from "./skills/index.js";
import { linesOfStats } from "./stat-lines.js";
import { unpackStat, type StoredStat } from "./stat.js";

export { COLOR, lineHtml, plainText, tooltipHtml } from "./color.js";
export type { PropertyCells } from "./properties.js";
export { hasTooltips } from "./rows.js";
export type { StoredStat } from "./stat.js";

export interface RowTooltip {
  /** Plain text. */
  name: string;
  /** From the top, starting with the name. */
  lines: string[];
}

/** `new Tooltips(mod, { language })`. Tables and strings are read when first needed. */
export class Tooltips extends GameData {
  /** Equal stats add up, so pass an item's own with those of its sockets. Without a level, per-level stats span all. */
  statLines(stats: readonly StoredStat[], characterLevel?: number): string[] {
    const unpacked = stats.map((stat) => unpackStat(this, stat));
    return linesOfStats(this, unpacked, characterLevel);
  }

  propertyLines(properties: readonly PropertyCells[]): string[] {
    return linesOfProperties(this, properties);
  }

  /** The tooltip of a row of skills.txt at one level, from the top. */
  skillLines(skill: GameRow, level: number): string[] {
    return skillLines(this, skill, level);
  }

  /** Undefined for a filler row, and for a table that holds no items. */
  ofRow(row: GameRow): RowTooltip | undefined {
    const tooltip = tooltipOfRow(this, row);
    if (!tooltip) return undefined;
    const { name, color, subtitles, facts, blocks, missingTables } = tooltip;
    const lines = [
      ...[name, ...subtitles].map((line) => color + line),
      ...facts.map((line) => COLOR.white + line),
      ...blocks.flatMap((block) => [
        ...(block.heading ? [`${COLOR.gray}${block.heading}:`] : []),
        ...block.lines.map((line) => block.color + line),
      ]),
      // Any other gap shows as a code or a number. This one would only leave the runes' bonuses out.
      ...(missingTables.includes("gems.txt") ? [`${COLOR.red}Incomplete without gems.txt`] : []),
    ];
    return { name: plainText(name), lines: lines.filter((line) => plainText(line) !== "") };
  }
}
