import type { GameVersion } from "../../formats/config/config.js";
import { isFormulaScope, type FormulaScope } from "../formula/functions.js";
import { isNumberedTarget, isTargetName, NUMBERED_TARGETS, type NumberedTarget, type TargetName } from "./targets.js";
import type { Width } from "./widths.js";

/** The game versions that have a column. The game reads an `optional` one, but does not ship it. */
export const ERAS = {
  always: ["legacy", "2.6", "3.0"],
  legacy: ["legacy"],
  before3: ["legacy", "2.6"],
  only26: ["2.6"],
  resurrected: ["2.6", "3.0"],
  since3: ["3.0"],
  optional: [],
} as const satisfies Record<string, readonly GameVersion[]>;

export type Era = keyof typeof ERAS;

/** What is known of a column. The facts are independent, so a column has any number of them, and a rule reads those it needs. */
export interface ColumnFacts {
  /** A "number" is whole. A "gameMode" is 0, 1 or 100. Without a type, it is text. */
  type?: "number" | "flag" | "gameMode";
  /** The game may not read the column, or some versions may take a name in it. */
  mayBeText?: true;
  min?: number;
  max?: number;
  /** `max` is a custom and not a law: changed engines go beyond it. */
  isMaxCustom?: true;
  /** How a number is stored, if in fewer than 32 bits. */
  width?: Width;
  /** "usually" is a custom and not a law. */
  required?: "always" | "usually";
  /** What its names are the names of. */
  refersTo?: TargetName;
  /**
   * How they stand in the cell, if not by themselves: as a "list" with commas, as the "subject" of a recipe's or
   * treasure class's cell, or as a property's "parameter", which may be a number too. A "passage" leads to a level.
   */
  written?: "list" | "subject" | "parameter" | "passage";
  /** The table whose row numbers it holds. */
  countsIn?: string;
  formula?: FormulaScope;
}

const NAMED_FACTS = {
  /** Says only that the column exists. */
  plain: {},
  number: { type: "number" },
  "number?": { type: "number", mayBeText: true },
  flag: { type: "flag" },
  gameMode: { type: "gameMode" },
  required: { required: "always" },
  "required?": { required: "usually" },
  components: { refersTo: "component", written: "list" },
  passage: { refersTo: "levelId", written: "passage" },
  recipeItem: { refersTo: "anyItem", written: "subject" },
  treasureEntry: { refersTo: "treasure", written: "subject" },
} as const satisfies Record<string, ColumnFacts>;

/** Inclusive, and open where a side is left out. After "?" the upper limit is a custom. */
type Range = `${number | ""}..${number | ""}${"" | "?"}`;

/** How the files in `tables/` write a fact. */
export type Fact = keyof typeof NAMED_FACTS | Range | TargetName | NumberedTarget | FormulaScope;

/**
 * Table names, then the era in which it has the columns, then a fact, to a list of column patterns (see `expand`).
 * A column stands under each fact that holds of it. All names are lower case.
 */
export type TableDefinitions = Record<string, Partial<Record<Era, Partial<Record<Fact, string>>>>>;

export function factsOf(fact: Fact): ColumnFacts {
  if (Object.hasOwn(NAMED_FACTS, fact)) return NAMED_FACTS[fact as keyof typeof NAMED_FACTS];
  if (isTargetName(fact)) return { refersTo: fact };
  if (isNumberedTarget(fact)) return { countsIn: NUMBERED_TARGETS[fact] };
  if (isFormulaScope(fact)) return { formula: fact };
  const [min, max] = fact.replace("?", "").split("..");
  return {
    type: "number",
    ...(min ? { min: Number(min) } : {}),
    ...(max ? { max: Number(max) } : {}),
    ...(fact.endsWith("?") ? { isMaxCustom: true } : {}),
  };
}
