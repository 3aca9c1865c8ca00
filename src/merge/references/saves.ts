// Puts into words what an upgrade does to existing saves, which store rows by their numbers and items by their codes.
import { nameOfRow } from "../../align/row-name.js";
import { Trail } from "../../align/trail.js";
import { HIGHEST_SAVED_STAT } from "../../game/patches.js";
import { TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { SAVE_LAYOUTS, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import { BASE_ITEMS, type TargetName } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { judgeSlots, type Effect, type SavedStat } from "../../mod/properties.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf, listSome } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { States } from "./states.js";

/** A saved item's stat can hold the number of a row of these. */
const PARAMETERS = new Map<string, { target: TargetName; effect: string }>([
  [
    "skills",
    {
      target: "skill",
      effect: "Saved items that grant, cast or raise one of them will have another skill, and so will hotkeys.",
    },
  ],
  ["states", { target: "state", effect: "Saved items that give one of them will give another state." }],
  [
    "monstats",
    { target: "monster", effect: "Saved items that raise the slain as one of them will raise another monster." },
  ],
]);

export const TABLES_IN_SAVES = [...SAVED_BY_NUMBER, ...PARAMETERS.keys(), ...BASE_ITEMS];

/** `ours` is the mod as it was, and `theirs` the new patch. */
export function savesFeel({ base, ours, theirs }: States, result: Mod): string[] {
  const [fromMod, fromGame] = [new Trail(ours, result), new Trail(theirs, result)];
  const shifted = (mod: Mod, trail: Trail, table: string, keep?: (now: GameRow) => boolean): string[] =>
    mod.rows(table).flatMap((row) => {
      const now = isEntry(row) ? trail.after(row) : undefined;
      const hasMoved = now && now.number !== row.number && (keep?.(now) ?? true);
      return hasMoved ? `${nameOfRow(row, mod)} (${row.number} -> ${now.number})` : [];
    });
  const sentence = (
    items: readonly string[],
    noun: string,
    start: (counted: string) => string,
    effect: string,
  ): string[] => (items.length > 0 ? [`${start(countOf(items.length, noun))}: ${listSome(items)}. ${effect}`] : []);
  // Of states and stats, a save holds only some.
  const inItems = rowsInSavedItems(ours, ...PARAMETERS.keys());
  const savedStates = new Set(inItems.map(({ row }) => fromMod.after(row)));
  const isHeld = (now: GameRow): boolean =>
    now.owner.name === "states" ? savedStates.has(now) : now.owner.name !== "itemstatcost" || isSavedStat(now);
  const renumbered = (table: string, effect: string): string[] =>
    sentence(shifted(ours, fromMod, table, isHeld), "row", (rows) => `New numbers for ${rows} of ${table}.txt`, effect);

  const isNewToMod = (row: GameRow): boolean => !fromMod.before(row);
  const isDisplaced = (table: string): boolean => {
    if (table === "itemstatcost") return shifted(theirs, fromGame, table, isNewToMod).length > 0;
    const [before, own, patched, now] = [base, ours, theirs, result].map((mod) => mod?.numbered(table).length ?? 0);
    return patched! > before! && own !== before && now! > own!;
  };
  const gained = (table: string): number => result.rows(table).length - ours.rows(table).length;
  return [
    // Of the tables whose rows saves hold by number, the others keep all the mod's rows in place.
    ...renumbered("itemstatcost", "Saved items that have one of them will change."),
    ...[...PARAMETERS].flatMap(([table, { effect }]) => renumbered(table, effect)),
    ...sentence(
      statsStoredOtherwise(ours, fromMod),
      "stat",
      (stats) => `Another size in saves for ${stats}`,
      "Saves that hold one will be misread, or fail to load.",
    ),
    ...sentence(
      lostCodes(ours, result),
      "item code",
      (codes) => `The end of ${codes}`,
      "Saves that hold such an item may fail to load.",
    ),
    ...outgrownStats(inItems, fromMod, result),
    ...(gained("raresuffix") > 0 ? ["The new rows of raresuffix.txt rename saved rare items."] : []),
    ...sentence(
      reorderedClasses(ours, fromMod, result),
      "class",
      () => "Another order of skills in these classes",
      "Saves hold skill points in that order, so characters will find them in other skills.",
    ),
    ...sentence(
      result
        .rows("itemstatcost")
        .flatMap((row) => (row.number > HIGHEST_SAVED_STAT && isSavedStat(row) ? row.get("stat") : [])),
      "stat",
      (stats) => `Numbers past ${HIGHEST_SAVED_STAT} for ${stats}`,
      "A save holds a stat's number in 9 bits, so an item with one of them cannot be saved.",
    ),
    ...sentence(
      SAVED_BY_NUMBER.filter(isDisplaced).map((table) => `${table}.txt`),
      "table",
      (tables) => `The game's new rows have other numbers than in the game in ${tables}`,
      "Saves from the plain game that hold one will be misread.",
    ),
  ];
}

/** A table that does not say counts as saving every stat. */
export const isSavedStat = (row: GameRow): boolean =>
  !row.owner.has("save bits") || SAVE_LAYOUTS.some(({ size }) => row.integer(size) > 0);

/** The classes in which a skill has another place among that class's skills. */
function reorderedClasses(mod: Mod, trail: Trail, result: Mod): string[] {
  const classOf = (row: GameRow): string => row.get("charclass");
  const now = groupBy(result.rows("skills"), classOf);
  const isReordered = ([code, skills]: [string, GameRow[]]): boolean =>
    code !== "" && skills.some((row, nth) => trail.after(row) !== now.get(code)?.[nth]);
  return [...groupBy(mod.rows("skills"), classOf)].filter(isReordered).map(([code]) => code);
}

/** The stats that a save stores in another way now. One that took no room is in no save. */
function statsStoredOtherwise(mod: Mod, trail: Trail): string[] {
  return mod.rows("itemstatcost").flatMap((row) => {
    const now = trail.after(row);
    const columns = SAVE_LAYOUTS.flatMap(({ size, others }) => (row.integer(size) > 0 ? [size, ...others] : []));
    return now && columns.some((column) => row.integer(column) !== now.integer(column)) ? nameOfRow(row, mod) : [];
  });
}

const ifReferring = (_row: unknown, _slot: unknown, effects: readonly Effect[]): readonly Effect[] | undefined =>
  effects.some(({ reference }) => reference) ? effects : undefined;

interface SavedRow {
  row: GameRow;
  stat: SavedStat;
}

/** Each time that an item saves the number of a row of one of these tables, in a stat's parameter. */
export function rowsInSavedItems(mod: Mod, ...tables: string[]): SavedRow[] {
  const uses: SavedRow[] = [];
  // The properties of monsters are never saved.
  for (const holder of TABLES_WITH_PROPERTIES.filter(({ table }) => table !== "monprop")) {
    judgeSlots(mod, holder, ifReferring, (item, { param }, effects) => {
      for (const { reference, saved } of effects) {
        if (!reference || !saved || !tables.includes(reference.table)) continue;
        const row = mod.rowMeant(PARAMETERS.get(reference.table)!.target, item.get(param));
        if (row) uses.push({ row, stat: saved });
      }
    });
  }
  return uses;
}

/** A stat saves the number of a skill or state in so many bits, and a higher number may no longer fit. */
function outgrownStats(inItems: readonly SavedRow[], trail: Trail, result: Mod): string[] {
  const outgrown = inItems.filter(({ row, stat }) => {
    const limit = 2 ** stat.parameterBits;
    const isWidened = (result.names("stat").row(stat.name)?.integer("save param bits") ?? 0) > stat.parameterBits;
    return !isWidened && row.number < limit && (trail.after(row)?.number ?? 0) >= limit;
  });
  return [...groupBy(outgrown, ({ stat }) => stat.name).values()].map((uses) => {
    const [{ row, stat }, names] = [uses[0]!, new Set(uses.map((use) => nameOfRow(use.row, trail.from)))];
    return `Rows of ${row.owner.name}.txt that items use now have numbers above ${2 ** stat.parameterBits - 1}, which the stat ${stat.name} cannot save: ${listSome([...names])}. Raise its Save Param Bits in itemstatcost.txt; saves that hold that stat will then be misread.`;
  });
}

function lostCodes(before: Mod, after: Mod): string[] {
  const codes = BASE_ITEMS.flatMap((table) => before.distinct(table, "code"));
  return [...new Set(codes)].filter((code) => !after.names("item").has(code));
}
