// Puts into words what an upgrade does to existing saves, which store rows by their numbers and items by their codes.
import { nameOfRow } from "../../align/row-name.js";
import { Trail } from "../../align/trail.js";
import { wholeNumber } from "../../formats/table/cells.js";
import { TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { SAVE_LAYOUTS, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import { BASE_ITEMS } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { judgeSlots, type Effect } from "../../mod/properties.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf, listSome } from "../../text/terminal.js";
import type { States } from "./states.js";

/** A saved item's stat can hold the number of a row of these. */
const PARAMETERS = new Map([
  ["skills", "Saved items that grant, cast or raise one of them will have another skill, and so will hotkeys."],
  ["states", "Saved items that give one of them will give another state."],
  ["monstats", "Saved items that raise the slain as one of them will raise another monster."],
]);

export const TABLES_IN_SAVES = [...SAVED_BY_NUMBER, ...PARAMETERS.keys(), ...BASE_ITEMS];

/** `ours` is the mod as it was, and `theirs` the new patch. */
export function savesFeel({ ours, theirs }: States, result: Mod): string[] {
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
  const renumbered = (table: string, effect: string): string[] =>
    sentence(shifted(ours, fromMod, table), "row", (rows) => `New numbers for ${rows} of ${table}.txt`, effect);

  const isNewToMod = (row: GameRow): boolean => !fromMod.before(row);
  const gained = (table: string): number => result.rows(table).length - ours.rows(table).length;
  return [
    ...SAVED_BY_NUMBER.flatMap((table) => renumbered(table, "Saved items that have one of them will change.")),
    ...[...PARAMETERS].flatMap(([table, effect]) => renumbered(table, effect)),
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
    ...outgrownStats(ours, fromMod, result),
    ...(gained("raresuffix") > 0 ? ["The new rows of raresuffix.txt rename saved rare items."] : []),
    ...SAVED_BY_NUMBER.flatMap((table) =>
      sentence(
        shifted(theirs, fromGame, table, isNewToMod),
        "new row",
        (rows) => `The game's ${rows} of ${table}.txt had to go after the mod's`,
        `The mod's saves are safe, but those of the plain game will be misread${table === "itemstatcost" ? ", and a stat that the game knows by its number will not work" : ""}.`,
      ),
    ),
  ];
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

/** A stat saves the number of a skill or state in so many bits, and a higher number may no longer fit. */
function outgrownStats(mod: Mod, trail: Trail, result: Mod): string[] {
  const warnings = new Set<string>();
  // The properties of monsters are never saved.
  for (const holder of TABLES_WITH_PROPERTIES.filter(({ table }) => table !== "monprop")) {
    judgeSlots(mod, holder, ifReferring, (row, { param }, effects) => {
      for (const { reference, saved } of effects) {
        if (!reference || !saved) continue;
        const [cell, limit] = [row.get(param), 2 ** saved.parameterBits];
        const number = wholeNumber(cell);
        const meant =
          number === undefined ? mod.names("parameter").row(cell) : mod.table(reference.table)?.rows[number];
        const isWidened = (result.names("stat").row(saved.name)?.integer("save param bits") ?? 0) > saved.parameterBits;
        if (!meant || isWidened || meant.number >= limit || (trail.after(meant)?.number ?? 0) < limit) continue;
        warnings.add(
          `Some rows of ${reference.table}.txt that items use now have numbers above ${limit - 1}, which the stat ${saved.name} cannot save. Raise its Save Param Bits in itemstatcost.txt; saves that hold that stat will then be misread.`,
        );
      }
    });
  }
  return [...warnings];
}

function lostCodes(before: Mod, after: Mod): string[] {
  const codes = BASE_ITEMS.flatMap((table) => before.distinct(table, "code"));
  return [...new Set(codes)].filter((code) => !after.names("item").has(code));
}
