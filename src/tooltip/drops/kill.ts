// What one kill drops.
import type { GameRow } from "../../mod/table/game-table.js";
import { once, remember } from "../../util/remember.js";
import type { Item } from "./classes.js";
import { atLeastOnce, followedBy, NOTHING, oneItem, oneOf, repeated, type Haul } from "./haul.js";
import { isPicker, type Picker } from "./picks.js";
import type { Boosts, Kill, Qualities } from "./quality.js";

type Option = Picker["options"][number];

/** A haul that can be worked out only once every thing that may drop has its number. */
type Plan = () => Haul;

/** The chance of at least one of each base, unique and set item. */
export function chancesOfKill(start: Picker, kill: Kill, qualities: Qualities): Map<GameRow, number> {
  const numbers = new Map<GameRow, number>();
  const plans = new Map<Picker, Plan>();

  /** Options that give one item at most are gathered into one list of chances, which is most of the work saved. */
  function planSingle(options: readonly Option[], boosts: Boosts, scale = 1): Plan {
    const [things, chances]: [number[], number[]] = [[], []];
    let total = 0;
    eachItem(options, boosts, (item, itemBoosts, share) => {
      const found = (row: GameRow, chance: number): void => {
        things.push(numbers.get(row) ?? numbers.set(row, numbers.size).size - 1);
        chances.push(share * chance * scale);
      };
      total += share * scale;
      found(item.base, 1);
      qualities.roll(item, itemBoosts, kill, found);
    });
    return () => {
      const byThing = new Float64Array(numbers.size);
      things.forEach((thing, at) => (byThing[thing]! += chances[at]!));
      return total > 0 ? oneItem(byThing, total) : NOTHING;
    };
  }

  function planInTurn({ options, boosts }: Picker): Plan {
    const steps = options.map(({ share, gives }) => ({
      times: share,
      plan: isPicker(gives) ? planOf(gives) : planSingle([{ share: 1, gives }], boosts),
    }));
    return () => steps.reduce((haul, { plan, times }) => followedBy(haul, repeated(plan(), times)), NOTHING);
  }

  function planByChance({ options, boosts, picks }: Picker): Plan {
    const several = options.flatMap(({ share, gives }) => (isSeveral(gives) ? { share, plan: planOf(gives) } : []));
    const rest = several.reduce((left, { share }) => left - share, 1);
    const singles = options.filter(({ gives }) => !isSeveral(gives));
    const single = planSingle(singles, boosts, 1 / rest);
    if (several.length === 0) return () => repeated(single(), picks);
    const choices = [...several, { share: Math.max(0, rest), plan: single }];
    return () => repeated(oneOf(choices.map(({ share, plan }) => ({ share, haul: plan() }))), picks);
  }

  const planOf = (picker: Picker): Plan =>
    remember(plans, picker, () => once(picker.isInTurn ? planInTurn(picker) : planByChance(picker)));

  const chances = atLeastOnce(planOf(start)());
  const found = new Map<GameRow, number>();
  for (const [row, thing] of numbers) if (chances?.[thing]) found.set(row, Math.min(1, chances[thing]));
  return found;
}

const isSeveral = (gives: Option["gives"]): gives is Picker => isPicker(gives) && !gives.isSingle;

/** Hands each picker's chance down to its options. Many ways lead to one class, so each waits for all above it. */
function eachItem(
  options: readonly Option[],
  boosts: Boosts,
  visit: (item: Item, boosts: Boosts, chance: number) => void,
): void {
  const chances = new Map<Picker, number>();
  const enter = (from: readonly Option[]): void => {
    for (const { gives } of from) if (isPicker(gives)) chances.set(gives, 0);
  };
  const handDown = (from: Pick<Picker, "boosts"> & { options: readonly Option[] }, chance: number): void => {
    for (const { share, gives } of from.options) {
      if (isPicker(gives)) chances.set(gives, chances.get(gives)! + chance * share);
      else visit(gives, from.boosts, chance * share);
    }
  };
  enter(options);
  for (const picker of chances.keys()) enter(picker.options);
  handDown({ options, boosts }, 1);
  for (const picker of [...chances.keys()].sort((a, b) => b.rank - a.rank)) handDown(picker, chances.get(picker)!);
}
