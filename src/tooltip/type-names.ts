// Item types have no strings. The first column of itemtypes.txt is a comment, in which modders write "Merc Equip" or
// "Hand to Hand 2", so the game's own types go by what players call them.
import { unquote } from "../formats/table/cells.js";
import { numberedCells } from "../mod/items.js";
import type { GameRow } from "../mod/table/game-table.js";
import type { GameTables } from "./game-tables.js";

const PLAYERS_NAMES = new Map(
  Object.entries({
    helm: "Helm",
    circ: "Circlet",
    phlm: "Barbarian Helm",
    pelt: "Druid Pelt",
    tors: "Body Armor",
    shie: "Shield",
    ashd: "Paladin Shield",
    head: "Necromancer Head",
    glov: "Gloves",
    boot: "Boots",
    belt: "Belt",
    ring: "Ring",
    amul: "Amulet",
    jewl: "Jewel",
    scha: "Small Charm",
    mcha: "Large Charm",
    lcha: "Grand Charm",
    axe: "Axe",
    swor: "Sword",
    knif: "Dagger",
    club: "Club",
    mace: "Mace",
    hamm: "Hammer",
    scep: "Scepter",
    wand: "Wand",
    staf: "Staff",
    orb: "Sorceress Orb",
    spea: "Spear",
    pole: "Polearm",
    bow: "Bow",
    xbow: "Crossbow",
    jave: "Javelin",
    tkni: "Throwing Knife",
    taxe: "Throwing Axe",
    tpot: "Throwing Potion",
    abow: "Amazon Bow",
    aspe: "Amazon Spear",
    ajav: "Amazon Javelin",
    h2h: "Claw",
    h2h2: "Claw",
    bowq: "Arrows",
    mboq: "Arrows",
    xboq: "Bolts",
    mxbq: "Bolts",
    misl: "Quiver",
    comb: "Throwing Weapon",
    blun: "Blunt Weapon",
    seco: "Off-hand Item",
    book: "Tome",
    rpot: "Rejuvenation Potion",
    ques: "Quest Item",
  }),
);

/** The game's own types that gather others, and whose comments say so well enough. */
const GATHERING_TYPES = new Set(
  "weap mele miss thro armo shld misc char clas amaz barb necr pala sorc assn drui warl".split(" "),
);
const MOST_KINDS_LISTED = 8;

/** The comment without what only tells rows apart: "Bow Quiver2", "Scythe Type", "UberUnique". */
const commentOf = (type: GameRow): string =>
  unquote(type.get("itemtype"))
    .trim()
    .replace(/(?<=[a-z]{2})(?: ?\d+| Type)$/, "")
    .replace(/([a-z])([A-Z][a-z])/g, "$1 $2");

/** What to call a type. One that only gathers a few kinds of equipment has the name of each. */
export function namesOfType(data: GameTables, code: string, within: readonly string[] = []): string[] {
  const type = data.items.type(code);
  const known = PLAYERS_NAMES.get(code);
  if (known || !type) return [known ?? code];
  const comment = commentOf(type) || code;
  if (GATHERING_TYPES.has(code) || within.includes(code)) return [comment];

  const types = data.mod.numbered("itemtypes");
  const isOwn = (base: GameRow): boolean => base.get("type") === code || base.get("type2") === code;
  if (data.items.bases.some(isOwn)) {
    const namesake = types.find((other) => PLAYERS_NAMES.has(other.get("code")) && commentOf(other) === comment);
    return [namesake ? PLAYERS_NAMES.get(namesake.get("code"))! : comment];
  }
  const kinds = types.filter((other) => numberedCells(other, "equiv").includes(code));
  const names = new Set(kinds.flatMap((kind) => namesOfType(data, kind.get("code"), [...within, code])));
  const isWorn = kinds.length > 0 && kinds.every((kind) => kind.integer("body"));
  return isWorn && names.size <= MOST_KINDS_LISTED ? [...names] : [comment];
}
