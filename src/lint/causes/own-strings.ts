// The strings that belong to one row, and that a new row therefore needs.
import { BASE_ITEMS } from "../../game/schema/targets.js";

interface OwnStrings {
  /** What one row is. */
  noun: string;
  /** The columns with the keys of strings that are the row's own. */
  columns: readonly string[];
  /** Where Resurrected keeps such strings. */
  file: string;
}

const stringsIn = (file: string, noun: string, ...columns: string[]): OwnStrings => ({ noun, columns, file });

export const OWN_STRINGS: ReadonlyMap<string, OwnStrings> = new Map([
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
