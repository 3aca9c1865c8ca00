// Whether an earlier recipe's conditions let through all that a later one's do. recipe-order.ts compares their items.
import { NONE } from "../align/matching.js";
import { opTestsStat } from "../game/cube.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { perCells } from "../mod/table/per-cells.js";
import { perText, remember } from "../util/remember.js";

/** A mixture of ingredients, by its number, that takes a recipe's items. */
export interface Covering {
  mixture: number;
  /** Its first input takes the recipe's first item. */
  startsAlike: boolean;
}

interface Conditions {
  op: number;
  /** What the op tests, without a threshold; "" for no op. */
  test: string;
  /** Equal for equal tests; `NO_TEST` for no op. */
  testNumber: number;
  /** The lower, the more it lets through. */
  threshold: number;
}

interface Setting {
  /** The members below, as one. */
  text: string;
  difficulty: number;
  isExpansionOnly: boolean;
  /** Each is blank for "any". */
  limits: readonly string[];
}

const NO_TEST = 0;
/** From this op on, it is the first input that is tested, not the player. */
const FIRST_ITEM_OP = 15;
const LIMIT_COLUMNS = ["class", "ladder", "firstladderseason", "lastladderseason"];

function conditionsReader(table: GameTable): (row: GameRow) => Conditions {
  const numbers = new Map([["", NO_TEST]]);
  return perCells(table, ["op", "param", "value"], (row) => {
    const [op, value] = [row.integer("op"), row.integer("value")];
    // Ops 3 to 26 come in fours: at least, at most, not equal, equal.
    const direction = opTestsStat(op) ? ([1, -1][(op - 3) % 4] ?? 0) : 0;
    const test = op === 0 ? "" : `${op} ${row.get("param")} ${direction === 0 ? value : ""}`;
    return { op, test, testNumber: remember(numbers, test, () => numbers.size), threshold: direction * value };
  });
}

function settingReader(table: GameTable): (row: GameRow) => Setting {
  // A recipe that adds sockets passes over an item that can have none.
  const addsSockets = perText((text) => /^"?use.*,sock/i.test(text));
  const columns = [...LIMIT_COLUMNS, "min diff", "version"];
  const withSockets = perCells(table, columns, (row) => readSetting(row, true));
  const without = perCells(table, columns, (row) => readSetting(row, false));
  return (row) => (addsSockets(row.get("output")) ? withSockets : without)(row);
}

function readSetting(row: GameRow, addsSockets: boolean): Setting {
  const limits = [
    ...LIMIT_COLUMNS.map((column) => row.get(column).trim().replace(/^0$/, "")),
    addsSockets ? "sock" : "",
  ];
  const [difficulty, isExpansionOnly] = [row.integer("min diff"), row.integer("version") >= 100];
  return { text: `${difficulty} ${isExpansionOnly} ${limits.join()}`, difficulty, isExpansionOnly, limits };
}

const isAsOpen = (earlier: Setting, later: Setting): boolean =>
  earlier.difficulty <= later.difficulty &&
  (later.isExpansionOnly || !earlier.isExpansionOnly) &&
  earlier.limits.every((limit, nth) => limit === "" || limit === later.limits[nth]);

/** The recipes so far that nothing hides, each known by its place among the enabled ones. */
export class OpenRecipes {
  /** By mixture and test, the latest. `earlier` leads on from it, to one for each setting: that with the widest threshold. */
  private readonly latest = new Map<number, number>();
  private readonly earlier: Int32Array;
  private readonly conditions: readonly Conditions[];
  private readonly settings: readonly Setting[];

  constructor(table: GameTable, enabled: readonly GameRow[]) {
    this.conditions = enabled.map(conditionsReader(table));
    this.settings = enabled.map(settingReader(table));
    this.earlier = new Int32Array(enabled.length);
  }

  conditionsAsText(recipe: number): string {
    const { test, threshold } = this.conditions[recipe]!;
    return `${test}\t${threshold}\t${this.settings[recipe]!.text}`;
  }

  add(mixture: number, recipe: number): void {
    const { earlier, settings } = this;
    const key = this.keyOf(mixture, this.conditions[recipe]!.testNumber);
    earlier[recipe] = this.latest.get(key) ?? NONE;
    this.latest.set(key, recipe);
    for (let at = recipe; at !== NONE; at = earlier[at]!) {
      const next = earlier[at]!;
      if (next !== NONE && settings[next]!.text === settings[recipe]!.text) earlier[at] = earlier[next]!;
    }
  }

  /** Past the last recipe, if none does. */
  firstToHide(covering: readonly Covering[], later: number): number {
    const { op, testNumber } = this.conditions[later]!;
    let first = this.conditions.length;
    for (let nth = 0; nth < covering.length; nth++) {
      const { mixture, startsAlike } = covering[nth]!;
      first = Math.min(first, this.firstToAllow(mixture, NO_TEST, later));
      if (op !== 0 && (startsAlike || op < FIRST_ITEM_OP))
        first = Math.min(first, this.firstToAllow(mixture, testNumber, later));
    }
    return first;
  }

  private firstToAllow(mixture: number, testNumber: number, later: number): number {
    const { conditions, settings } = this;
    let first = conditions.length;
    for (let at = this.latest.get(this.keyOf(mixture, testNumber)) ?? NONE; at !== NONE; at = this.earlier[at]!) {
      const passes = testNumber === NO_TEST || conditions[at]!.threshold <= conditions[later]!.threshold;
      if (passes && isAsOpen(settings[at]!, settings[later]!)) first = at;
    }
    return first;
  }

  private keyOf(mixture: number, testNumber: number): number {
    return testNumber * this.conditions.length + mixture;
  }
}
