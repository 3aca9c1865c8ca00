import type { Action } from "../formats/config/config.js";
import type { Mod } from "../mod/mod.js";
import type { GameRow } from "../mod/table/game-table.js";
import type { Change, Parent } from "./change.js";
import type { Input } from "./input.js";
import type { Report } from "./problem.js";

/** The unit of work that the hook can skip. Its problems follow from what it `reads`, and the game version, alone. */
export interface Check {
  reads: readonly Input[];
  /** The check has nothing to say about a mod that lacks this file. */
  about?: string;
  /** It may read more than it lists, or only the names of files, so it is never skipped. */
  isOpenEnded?: true;
  /** Each problem follows from one row of the first input, which `Mod.rows` or `eachFilled` gave, and from the other inputs. */
  isRowByRow?: true;
  /** In place of that, where a problem follows from two such rows: all that may share one with any of these. */
  rivalsOf?(mod: Mod, rows: readonly GameRow[]): GameRow[];
  /** For a costly check of any other kind: true if a look at what was edited shows that it has nothing new to say. */
  isSoundSince?(parent: Parent): boolean;
  run(mod: Mod, report: Report): void;
}

interface Named {
  name: string;
  /** The default. */
  action: Action;
  /** What it finds is never deliberate, so `allow` does not take it. */
  findsDamage?: true;
  /** A cell's value is only wrong in its row, so an allowance names the row. */
  isAboutRows?: true;
}

/** Looks at one state of a mod. For a commit, the runner keeps the problems that no parent has. */
export interface StateRule extends Named {
  /** It finds what git or an editor left behind by accident, which blocks even a first commit. */
  findsDebris?: true;
  /** It may leave out the checks of files that one of the earlier states has too. */
  checks(mod: Mod, earlier: readonly Mod[]): readonly Check[];
}

/** Compares a commit with its parents, so only the hook and `check` run it. All that it reports is shown. */
export interface ChangeRule extends Named {
  compare(change: Change, report: Report): void;
}

/** The runner asks the merge for its findings. The rule is there for its name and action. */
export type MergeRule = Named;

export type Rule = StateRule | ChangeRule | MergeRule;
