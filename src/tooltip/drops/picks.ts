// How a class picks among its entries, for one party on one difficulty.
import type { Difficulty } from "../../game/drops.js";
import { compileFormula, evaluateFormula } from "../../game/formula/evaluate.js";
import { perText, remember } from "../../util/remember.js";
import { isClass, type Entry, type Item, type TreasureClass } from "./classes.js";
import type { Boosts } from "./quality.js";

/** A class as it is reached: it inherits the best boosts of those on the way. */
export interface Picker {
  /** Above that of every picker within it. */
  rank: number;
  boosts: Boosts;
  /** With `isInTurn`, how often each is taken. Otherwise its chance in one pick. */
  options: { share: number; gives: Picker | Item }[];
  isInTurn: boolean;
  picks: number;
  /** It never drops more than one item. */
  isSingle: boolean;
}

export const isPicker = (gives: Picker | Item): gives is Picker => "options" in gives;

/** More players make it less likely that nothing drops, as if each had a try. The rounding is the game's. */
function noDropFor(players: number, noDrop: number, total: number): number {
  if (players <= 1 || noDrop <= 0) return Math.max(0, noDrop);
  const once = noDrop / (total + noDrop);
  let never = once;
  for (let player = 1; player < players; player++) never *= once;
  const ever = 1 - never;
  return ever === 0 ? 0 : Math.trunc((total / ever) * (1 - ever));
}

export class Pickers {
  private readonly known = new Map<TreasureClass, Map<string, Picker>>();
  private count = 0;

  constructor(
    private readonly difficulty: Difficulty,
    private readonly players: number,
  ) {}

  /** For an ordinary kill: outside a terror zone, and of no herald. */
  readonly allows = perText((condition) => {
    if (condition.trim() === "") return true;
    const lookup = (kind: string, name: string, [argument]: readonly string[]): number =>
      Number(kind === "cond" && name.toLowerCase() === "difficulty" && argument === this.difficulty);
    return evaluateFormula(compileFormula(condition), { value: () => NaN, lookup }) !== 0;
  });

  isOpen(gives: Entry["gives"]): boolean {
    return !isClass(gives) || this.allows(gives.row?.get("conditioncalc") ?? "");
  }

  /** As `Picker.options`. */
  sharesOf({ entries, picks, noDrop }: TreasureClass): { share: number; gives: Entry["gives"] }[] {
    const open = entries.filter(({ gives }) => this.isOpen(gives));
    if (picks > 0) {
      const total = open.reduce((sum, { weight }) => sum + weight, 0);
      const all = total + noDropFor(this.players, noDrop, total);
      return open.map(({ weight, gives }) => ({ share: weight / all, gives }));
    }
    let left = -picks;
    return open.flatMap(({ weight, gives }) => {
      const share = Math.min(weight, left);
      left -= share;
      return share > 0 ? { share, gives } : [];
    });
  }

  of(treasure: TreasureClass, inherited: Boosts = { unique: 0, set: 0 }): Picker {
    const best = (quality: keyof Boosts): number => Math.max(inherited[quality], treasure.row?.integer(quality) ?? 0);
    const boosts = { unique: best("unique"), set: best("set") };
    const variants = remember(this.known, treasure, () => new Map<string, Picker>());
    return remember(variants, `${boosts.unique} ${boosts.set}`, () => {
      const options = this.sharesOf(treasure).map(({ share, gives }) => ({
        share,
        gives: isClass(gives) ? this.of(gives, boosts) : gives,
      }));
      const picks = Math.abs(treasure.picks);
      const isSingle = picks === 1 && options.every(({ gives }) => !isPicker(gives) || gives.isSingle);
      return { rank: this.count++, boosts, options, isInTurn: treasure.picks < 0, picks, isSingle };
    });
  }
}
