// What a list of cards can be filtered and sorted by.
import type { GameRow } from "../mod/table/game-table.js";
import type { BaseNumbers } from "../tooltip/base-numbers.js";
import { rangeText, type Range } from "../tooltip/format.js";
import type { GameData } from "../tooltip/game-data.js";
import { upTo } from "../tooltip/properties.js";
import type { ItemTooltip } from "../tooltip/rows.js";
import { DESCRIBES, TAB_STRIDE, type Stat } from "../tooltip/stat.js";
import { remember } from "../util/remember.js";
import type { Facets } from "./listing-data.js";

/** The wider types that players look for, besides each item's own. */
const WIDE_TYPES = new Map(
  Object.entries({
    weap: "All weapons",
    mele: "All melee weapons",
    miss: "All bows and crossbows",
    armo: "All armor",
    helm: "All helms",
    shld: "All shields",
    char: "All charms",
  }),
);

const MOST_SOCKETS = 6;
const NO_BASES: readonly GameRow[] = [];

/** The numbers from one to another, as far as an item can have that many sockets. */
export const socketCounts = (least: number, most: number): number[] =>
  upTo(MOST_SOCKETS).filter((count) => count >= Math.min(least, MOST_SOCKETS) && count <= most);

export class FacetFinder {
  private readonly typeLists = new Map<readonly GameRow[], string[]>();
  /** One base stands for all of its type. */
  private readonly lists = new Map<string, GameRow[]>();

  constructor(private readonly data: GameData) {}

  /** Of an item on one base, or of a runeword or affix with all that it can be on. */
  of({ requiredLevel, numbers, blocks }: ItemTooltip, on: GameRow | readonly GameRow[] | undefined): Facets {
    const { data } = this;
    const bases =
      on === undefined
        ? NO_BASES
        : "owner" in on
          ? remember(this.lists, on.get("type") + on.get("type2"), () => [on])
          : on;
    const onlyClass = bases[0] && data.onlyClassOf(bases[0]);
    const classes = new Set(
      onlyClass && bases.every((base) => data.onlyClassOf(base) === onlyClass) ? [onlyClass] : [],
    );
    for (const { stats } of blocks) for (const stat of stats) classes.add(this.classHelpedBy(stat) ?? "");
    classes.delete("");
    return {
      types: this.typesOf(bases),
      level: requiredLevel,
      classes: [...classes].map((code) => data.nameOfClass(code)),
      sockets: numbers?.sockets ? socketCounts(numbers.sockets.min, numbers.sockets.max) : [],
      cells: numbers ? cellsOf(numbers) : {},
    };
  }

  typesOf(bases: readonly GameRow[]): string[] {
    return remember(this.typeLists, bases, () => this.findTypes(bases));
  }

  private findTypes(bases: readonly GameRow[]): string[] {
    const own = new Set(bases.map((base) => base.get("type")));
    const all = this.data.items.ancestry(...own, ...new Set(bases.map((base) => base.get("type2"))));
    const wide = [...WIDE_TYPES].filter(([type]) => all.has(type)).map(([, name]) => name);
    return [...new Set([...own].map((type) => this.data.typeName(type))), ...wide].filter(Boolean);
  }

  /** The code of the class whose skills a stat raises. */
  private classHelpedBy({ name, param, lastParam }: Stat): string | undefined {
    const { data } = this;
    const { func } = data.statFacts(name);
    if (func === DESCRIBES.classSkill) return data.skill(param)?.get("charclass");
    if (lastParam !== undefined && lastParam !== param) return undefined;
    if (func === DESCRIBES.classSkills) return data.classCode(Number(param));
    return func === DESCRIBES.skillTab ? data.classCode(Math.floor(Number(param) / TAB_STRIDE)) : undefined;
  }
}

function cellsOf({ defense, block, damage, speed, strength, dexterity }: BaseNumbers): Facets["cells"] {
  const text = (range: Range | undefined): string | undefined => range && rangeText(range);
  const hit = damage.at(-1);
  return {
    Defense: text(defense),
    Block: block && `+${rangeText(block)}%`.replace("+-", "-"),
    Damage: hit && `${hit.least.min}-${hit.most.max}`,
    Speed: speed?.toString(),
    Strength: text(strength),
    Dexterity: text(dexterity),
  };
}
