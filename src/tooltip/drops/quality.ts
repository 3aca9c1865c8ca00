// Whether a base item turns out unique or of a set, and then which one it is.
import { COW_SET, THROWING_POTION } from "../../game/drops.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import { once, remember } from "../../util/remember.js";
import { baseCodeOf, type Item } from "./classes.js";

export const QUALITIES = ["unique", "set"] as const;
export type Quality = (typeof QUALITIES)[number];

/** Of 1024: how far the classes on the way to an item shorten the odds against each quality. */
export type Boosts = Record<Quality, number>;

export interface Kill {
  level: number;
  magicFind: number;
  isCow: boolean;
  /** Whether a cell such as `DropConditionCalc` lets its row drop. */
  allows(condition: string): boolean;
}

export const TABLE_OF: Record<Quality, string> = { unique: "uniqueitems", set: "setitems" };
/** What magic find tends to, however much there is of it. */
const MOST_MAGIC_FIND: Record<Quality, number> = { unique: 250, set: 500 };
const UNDIMINISHED = 10;

interface Candidate {
  row: GameRow;
  level: number;
  weight: number;
  /** False for one that drops only where a class names it. */
  isRandom: boolean;
  isCows: boolean;
  condition: string;
}

interface Odds {
  start: number;
  divisor: number;
  least: number;
}

interface BaseFacts {
  level: number;
  /** The quality that it has without a roll. */
  always: "normal" | "unique" | undefined;
  odds: Record<Quality, Odds | undefined>;
  candidates: Record<Quality, Candidate[]>;
}

export class Qualities {
  private readonly facts = new Map<GameRow, BaseFacts>();
  private readonly namedByBase = once(() => {
    const rows = QUALITIES.flatMap((quality) => this.mod.rows(TABLE_OF[quality]));
    const isOn = (row: GameRow): boolean =>
      row.owner.has("enabled") ? row.integer("enabled") !== 0 : !row.integer("disabled");
    return groupBy(rows.filter(isOn), (row) => this.mod.items.base(baseCodeOf(row)));
  });

  constructor(private readonly mod: Mod) {}

  /** Tells `found` the chance of each unique and set item that the item may become. */
  roll(item: Item, boosts: Boosts, kill: Kill, found: (row: GameRow, chance: number) => void): void {
    const facts = remember(this.facts, item.base, () => this.factsOf(item.base));
    let left = 1;
    for (const quality of QUALITIES) {
      const chance = left * chanceOf(quality, item, facts, boosts[quality], kill);
      left -= chance;
      if (chance > 0) choose(facts.candidates[quality], item.named, kill, chance, found);
    }
  }

  private factsOf(base: GameRow): BaseFacts {
    const type = this.mod.items.type(base.get("type"));
    const isUnique = base.integer("unique") || (type?.integer("magic") && base.integer("quest"));
    const ratio = this.ratioOf(base, type);
    const oddsOf = (quality: Quality): Odds | undefined =>
      ratio && {
        start: ratio.integer(quality),
        divisor: ratio.integer(`${quality}divisor`) || 1,
        least: ratio.integer(`${quality}min`),
      };
    const named = this.namedByBase().get(base) ?? [];
    const candidatesOf = (quality: Quality): Candidate[] =>
      named.filter((row) => row.owner.name === TABLE_OF[quality]).map((row) => this.candidateOf(row));
    return {
      level: base.integer("level"),
      always: type?.integer("normal") ? "normal" : isUnique ? "unique" : undefined,
      odds: { unique: oddsOf("unique"), set: oddsOf("set") },
      candidates: { unique: candidatesOf("unique"), set: candidatesOf("set") },
    };
  }

  private candidateOf(row: GameRow): Candidate {
    const set = row.owner.name === TABLE_OF.set ? this.mod.rowWith("sets", "index", row.get("set")) : undefined;
    return {
      row,
      level: row.integer("lvl"),
      weight: Math.max(1, row.integer("rarity")),
      isRandom: !row.owner.has("spawnable") || row.integer("spawnable") !== 0,
      isCows: set?.number === COW_SET.number,
      condition: row.get("dropconditioncalc"),
    };
  }

  /** The row of itemratio.txt for the expansion. */
  private ratioOf(base: GameRow, type: GameRow | undefined): GameRow | undefined {
    const types = this.mod.items.typesOf(base);
    const isUber =
      (types.has("armo") || types.has("weap")) &&
      [base.get("ubercode"), base.get("ultracode")].includes(base.get("code")) &&
      base.get("type") !== THROWING_POTION &&
      !base.integer("quest");
    const fits = (row: GameRow): boolean =>
      row.integer("uber") === Number(isUber) && row.integer("class specific") === Number(Boolean(type?.get("class")));
    const fitting = this.mod.rows("itemratio").filter(fits);
    return fitting.sort((a, b) => a.integer("version") - b.integer("version")).at(-1);
  }
}

/** Given that no better quality came up. The game works in whole numbers, of which 128 make one. */
function chanceOf(quality: Quality, { named }: Item, facts: BaseFacts, boost: number, kill: Kill): number {
  if (named) return Number(named.owner.name === TABLE_OF[quality]);
  const odds = facts.odds[quality];
  if (facts.always || !odds) return Number(facts.always === quality);
  const [most, { magicFind }] = [MOST_MAGIC_FIND[quality], kill];
  const bonus = magicFind > UNDIMINISHED ? Math.trunc((most * magicFind) / (most + magicFind)) : magicFind;
  const plain = odds.start - Math.trunc((kill.level - facts.level) / odds.divisor);
  const lucky = Math.max(odds.least, Math.trunc((plain * 128 * 100) / (100 + bonus)));
  return 128 / Math.max(128, lucky - Math.trunc((lucky * boost) / 1024));
}

/** An item that a class names must still be of the monster's level. If it is not, the game picks another on that base. */
function choose(
  candidates: readonly Candidate[],
  named: GameRow | undefined,
  kill: Kill,
  chance: number,
  found: (row: GameRow, chance: number) => void,
): void {
  let total = 0;
  for (const candidate of candidates) {
    if (candidate.row === named && isReached(candidate, kill)) return found(named, chance);
    if (isOpen(candidate, kill)) total += candidate.weight;
  }
  for (const candidate of candidates)
    if (isOpen(candidate, kill)) found(candidate.row, (chance * candidate.weight) / total);
}

const isReached = ({ level, isCows }: Candidate, kill: Kill): boolean => level <= kill.level && (kill.isCow || !isCows);
const isOpen = (candidate: Candidate, kill: Kill): boolean =>
  candidate.isRandom && isReached(candidate, kill) && (candidate.condition === "" || kill.allows(candidate.condition));
