// All that a player can know of a row: its tooltip, and what its other cells mean.
import { BASE_ITEMS } from "../../game/schema/targets.js";
import { isEntry, isOff } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { perPair } from "../../util/remember.js";
import { plainText } from "../color.js";
import type { GameData } from "../game-data.js";
import { nameIn, rowNamedIn } from "../player-names.js";
import { propertiesIn, slotsOf, upTo } from "../properties.js";
import { linesOfProperties } from "../property-lines.js";
import { hasTooltips, tooltipOfRow, type Block } from "../rows.js";
import { skillEffect } from "../skills/index.js";
import { columnFacts, DIFFICULTIES } from "./columns.js";
import { lineFacts, type Fact } from "./lines.js";
import { missilesOf, ownerOf } from "./users.js";

export const SHOWN_LEVELS = [1, 10, 20, 40];
const LEVEL_STEPS = { word: "at level", names: SHOWN_LEVELS.map(String) };

const AFFIXES = ["magicprefix", "magicsuffix", "automagic"];
const SUBTITLES = new Map([
  ...["uniqueitems", "setitems"].map((table) => [table, ["Base item"]] as const),
  ...AFFIXES.map((table) => [table, ["Goes on"]] as const),
  ...BASE_ITEMS.map((table) => [table, ["Kind"]] as const),
  ["runes", ["Runes", "Goes in"]] as const,
] as [string, readonly string[]][]);

/** By the start of their columns. The legacy game has other names for two. */
const VENDORS = new Map([
  ..."Akara Charsi Gheed Fara Lysander Drognan Elzix Hratli Alkor Ormus Asheara Halbu Jamella Larzuk Malah Anya Cain"
    .split(" ")
    .map((name) => [name, name] as const),
  ["Hralti", "Hratli"],
  ["Drehya", "Anya"],
]);

/** A property that the game does not know gives no line. A tooltip for the modder has its cells, in gray. */
export const isUnknown = (line: string): boolean => /^(• )?ÿc5[^ÿ]*[^:]$/.test(line);

export const propertyTexts = (lines: readonly string[]): string[] =>
  plainLines(lines.filter((line) => !isUnknown(line)));

const plainLines = (lines: readonly string[]): string[] =>
  lines.map((line) => plainText(line).replaceAll("%%", "%").trim()).filter(Boolean);

export const tooltipOf = perPair((data: GameData, row: GameRow) => tooltipOfRow(data, row));

/** False for a filler, a heading, or a row that is switched off so that no player can meet it. */
export function isInGame(data: GameData, row: GameRow): boolean {
  const table = row.owner.name;
  if (row.isBlank || row.text.startsWith("@")) return false;
  if (table === "cubemain") return !isOff(row, "enabled");
  if (hasTooltips(table)) return !isOff(row, "complete") && tooltipOf(data, row) !== undefined;
  return isEntry(row) && !(table === "monstats" && isOff(row, "enabled"));
}

/** Two versions of a runeword compare best on one kind of item. `isWhole` asks for every kind. */
export function factsOf(data: GameData, row: GameRow, isWhole = false): Fact[] {
  const table = row.owner.name;
  if (table === "skills") return [...columnFacts(data, row), ...skillFacts(data, row), ...missileFacts(data, row)];
  return [...(hasTooltips(table) ? itemFacts(data, row, isWhole) : []), ...besideTooltip(data, row)];
}

/** What no tooltip shows of a row's own cells. */
export function besideTooltip(data: GameData, row: GameRow): Fact[] {
  const table = row.owner.name;
  const facts = columnFacts(data, row);
  const isSpawned = !isOff(row, "enabled") && !row.integer("disabled") && !isOff(row, "spawnable");
  if (table === "monstats")
    return [...facts, ...skillLevels(data, row, "sk#lvl"), ...monsterProperties(data, row), ...missileFacts(data, row)];
  if (table === "hireling") return [...facts, ...skillLevels(data, row, "level#")];
  if (AFFIXES.includes(table)) return [{ kind: "flag", label: "rolls on items", isOn: isSpawned }, ...facts];
  if (table === "uniqueitems" || table === "setitems")
    return [{ kind: "flag", label: "drops", isOn: isSpawned }, ...facts];
  if (!BASE_ITEMS.includes(table)) return facts;
  const sells = (vendor: string): boolean => ["max", "magicmax"].some((end) => row.integer(vendor + end) > 0);
  const items = [...new Set([...VENDORS].filter(([stem]) => sells(stem)).map(([, name]) => name))];
  return [
    { kind: "flag", label: "appears at random", isOn: isSpawned },
    ...facts,
    { kind: "list", label: "Sold by", items },
  ];
}

export function itemFacts(data: GameData, row: GameRow, isWhole = false): Fact[] {
  const tooltip = tooltipOf(data, row);
  if (!tooltip) return [];
  const labels = SUBTITLES.get(row.owner.name) ?? [];
  const subtitles = plainLines(tooltip.subtitles).map((text, nth): Fact => {
    const items = text.includes(", except ") ? [text] : text.split(", ");
    return { kind: "list", label: labels[nth] ?? "", items };
  });
  const blocks =
    row.owner.name === "runes" ? withoutRepeats(tooltip.blocks.slice(0, isWhole ? undefined : 1)) : tooltip.blocks;
  return [
    ...subtitles,
    ...lineFacts(plainLines(tooltip.facts)),
    ...blocks.flatMap(({ lines, heading = "" }) => lineFacts(propertyTexts(lines), plainText(heading))),
  ];
}

/** A runeword is mostly the same on every kind of item. */
function withoutRepeats(blocks: readonly Block[]): Block[] {
  const shared = blocks[0]?.lines.filter((line) => blocks.every(({ lines }) => lines.includes(line))) ?? [];
  const rest = blocks.map((block) => ({ ...block, lines: block.lines.filter((line) => !shared.includes(line)) }));
  return blocks[0] ? [{ ...blocks[0], heading: undefined, lines: shared }, ...rest] : [];
}

function skillFacts(data: GameData, skill: GameRow): Fact[] {
  // Only a player puts points into other skills.
  const hasSynergies = ["class", "other"].includes(ownerOf(data, skill).kind);
  return skillEffect(data, skill, SHOWN_LEVELS).lines.flatMap(({ part, label, values, texts }): Fact | [] => {
    const dependsOnMore = values.some((value) => value.includes("?"));
    if (part === "synergy" && (dependsOnMore || !hasSynergies)) return [];
    const isConstant = new Set(texts).size === 1;
    if (part === "synergy" && isConstant)
      return values.some(Boolean) ? { kind: "line", label: "Synergy", text: texts[0]! } : [];
    const filled = values.map((value, nth) => value || (texts[nth] ? "yes" : ""));
    return {
      kind: "figure",
      label,
      values: filled,
      steps: LEVEL_STEPS,
      text: isConstant ? texts[0] : undefined,
      dependsOnMore,
    };
  });
}

function missileFacts(data: GameData, row: GameRow): Fact[] {
  // How long one stays that does not move says nothing by itself.
  const flying = missilesOf(data, row).filter((missile) => missile.integer("vel") > 0);
  return flying.flatMap((missile) =>
    columnFacts(data, missile).map((fact) => ({ ...fact, source: missile.get("missile").toLowerCase() })),
  );
}

/** In `column`, "#" stands for the skill's slot. */
function skillLevels(data: GameData, row: GameRow, column: string): Fact[] {
  return upTo(8).flatMap((slot): Fact | [] => {
    const name = row.get(`skill${slot}`) && nameIn(data, row, `skill${slot}`);
    const values = [String(row.integer(column.replace("#", String(slot))))];
    return name ? { kind: "figure", label: `Level of ${name}`, values, source: "" } : [];
  });
}

function monsterProperties(data: GameData, monster: GameRow): Fact[] {
  const row = rowNamedIn(data, monster, "monprop");
  if (!row) return [];
  const all = slotsOf("monprop").filter(({ code }) => data.property(row.get(code)));
  return ["", "(n)", "(h)"].flatMap((ending, nth) => {
    const slots = all.filter(({ code }) => (code.split(" ")[1] ?? "") === ending);
    return lineFacts(plainLines(linesOfProperties(data, propertiesIn(row, slots))), `In ${DIFFICULTIES.names[nth]}`);
  });
}
