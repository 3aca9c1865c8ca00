// What a recipe is for, judged from what it makes.
import { CUBE_PORTALS, CUBE_TIERS, parseCubeCell, type CubeCell } from "../../game/cube.js";
import type { GameData } from "../../tooltip/game-data.js";
import { propertiesIn, slotsOf, statsOfProperties } from "../../tooltip/properties.js";
import { SOCKETS } from "../../tooltip/stat.js";
import type { MergedRecipes } from "../../tooltip/recipes/merge.js";

/** In the order of the page. */
export const KINDS = {
  runes: "Runes",
  gems: "Gems",
  crafting: "Crafting",
  sockets: "Sockets",
  tiers: "Upgrading to a higher tier",
  additions: "Changing an item",
  outcomes: "Several possible outcomes",
  rerolls: "Rerolling",
  named: "Unique and set items",
  equipment: "Other equipment",
  repair: "Repairing",
  potions: "Potions",
  stacks: "Stacks",
  quests: "Portals and quests",
  other: "Everything else",
} as const;

export type Kind = keyof typeof KINDS;

const FEWEST_OUTCOMES = 4;
const MOD_SLOTS = slotsOf("cubemain", "mod ");

/** By the type of the item that is made. The first that fits counts. */
const KINDS_BY_TYPE = Object.entries<Kind>({
  rune: "runes",
  gem: "gems",
  poti: "potions",
  ques: "quests",
  ...Object.fromEntries(["weap", "armo", "ring", "amul", "char", "jewl"].map((type) => [type, "equipment"])),
});

export function kindOf(data: GameData, { first, card }: MergedRecipes): Kind {
  if (first.test?.stat === "quantity") return "stacks";
  if (card.outcomes.length >= FEWEST_OUTCOMES) return "outcomes";
  const cells = ["output", "output b"].flatMap((column) => parseCubeCell(first.row.get(column)) ?? []);
  const [output, second] = cells;
  if (!output) return "other";
  const has = (...names: string[]): boolean => output.qualifiers.some(({ name }) => names.includes(name));
  const subject = output.subject.toLowerCase();
  const properties = propertiesIn(first.row, MOD_SLOTS);

  if (CUBE_PORTALS.some((portal) => portal.toLowerCase() === subject)) return "quests";
  if (has("crf")) return "crafting";
  if (subject !== "useitem" && subject !== "usetype") return kindOfItem(data, output);
  if (has("upg") || (has("mod") && has(...CUBE_TIERS))) return "tiers";
  if (has("sock", "uns", "rem") || statsOfProperties(data, properties).some(({ name }) => name === SOCKETS))
    return "sockets";
  if (has("rep", "rch")) return "repair";
  if (subject === "usetype" && !has("mod")) return properties.length > 0 ? "crafting" : "rerolls";
  if (has("reg")) return "rerolls";
  // The first input may be only a tool, which is handed back beside what was made.
  return properties.length === 0 && second ? kindOfItem(data, second) : "additions";
}

function kindOfItem(data: GameData, { subject, qualifiers }: CubeCell): Kind {
  const base = data.items.base(subject);
  const isNamed = ["uniqueitems", "setitems"].some((table) => data.mod.rowWith(table, "index", subject));
  if ((isNamed && !base) || qualifiers.some(({ name }) => name === "uni" || name === "set")) return "named";
  const types = base ? data.items.typesOf(base) : data.items.ancestry(subject);
  return KINDS_BY_TYPE.find(([type]) => types.has(type))?.[1] ?? "other";
}
