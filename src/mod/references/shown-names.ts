// Which string holds the name that a player sees for a row.
import { unquote } from "../../formats/table/cells.js";
import { BASE_ITEMS } from "../../game/schema/targets.js";
import type { Mod } from "../mod.js";
import type { GameRow } from "../table/game-table.js";

export interface NameStrings {
  /** What one row is. */
  noun: string;
  /** The columns with the keys of strings that are the row's own. The first is its name. */
  columns: readonly string[];
  /** Where Resurrected keeps such strings. */
  file: string;
}

const stringsIn = (file: string, noun: string, ...columns: string[]): NameStrings => ({ noun, columns, file });

export const NAME_STRINGS: ReadonlyMap<string, NameStrings> = new Map([
  ...BASE_ITEMS.map((table) => [table, stringsIn("item-names.json", "item", "namestr")] as const),
  ...Object.entries({
    uniqueitems: stringsIn("item-names.json", "unique item", "index"),
    setitems: stringsIn("item-names.json", "set item", "index"),
    sets: stringsIn("item-names.json", "set", "name"),
    runes: stringsIn("item-runes.json", "runeword", "name"),
    magicprefix: stringsIn("item-nameaffixes.json", "prefix", "name"),
    magicsuffix: stringsIn("item-nameaffixes.json", "suffix", "name"),
    skills: stringsIn("skills.json", "skill"),
    skilldesc: stringsIn("skills.json", "skill description", "str name", "str short", "str long", "str alt"),
    monstats: stringsIn("monsters.json", "monster", "namestr"),
    superuniques: stringsIn("monsters.json", "super unique", "name"),
    levels: stringsIn("levels.json", "level", "levelname", "levelwarp", "levelentry"),
  }),
]);

/** "" for a row that has none. A skill's is in its description. */
export function nameKeyOf(mod: Mod, row: GameRow): string {
  const holder = row.owner.name === "skills" ? mod.names("skillDescription").row(row.get("skilldesc")) : row;
  const column = holder && NAME_STRINGS.get(holder.owner.name)?.columns[0];
  return column ? unquote(holder.get(column)) : "";
}
