import type { TargetName } from "../schema/targets.js";

/** By kind of formula, where its bare identifiers come from. Those of items have none. */
export const FORMULA_SCOPES = {
  skillFormula: "skillValue",
  missileFormula: "missileValue",
  monsterFormula: "monsterValue",
  itemFormula: undefined,
} as const satisfies Record<string, TargetName | undefined>;

export type FormulaScope = keyof typeof FORMULA_SCOPES;
export const isFormulaScope = (content: string): content is FormulaScope => Object.hasOwn(FORMULA_SCOPES, content);

/** Names from a table, names of the formula's own scope, or a fixed list. */
export type Vocabulary = TargetName | "scope" | readonly string[];

/** A call that starts with a quoted name, as `skill('Warmth'.blvl)` does. */
export interface Lookup {
  name: Vocabulary;
  selectors: readonly Vocabulary[];
  /** Whether a word or number may follow, as in `cond('Difficulty', hell)`. */
  takesArgument?: boolean;
  example: string;
}

const CONDITIONS = `IsType IsClass Desecrated Difficulty MonsterTestElite ItemIsType ItemIsModType MonsterHasMod
  IsDesecratedZonesEnabled`.split(/\s+/);

export const LOOKUPS: ReadonlyMap<string, Lookup> = new Map<string, Lookup>([
  ["skill", { name: "skill", selectors: ["skillValue"], example: "skill('Name'.blvl)" }],
  ["sksrc", { name: "skill", selectors: ["skillValue"], example: "sksrc('Name'.blvl)" }],
  ["sklvl", { name: "skill", selectors: ["scope", "skillValue"], example: "sklvl('Name'.lvl.edmn)" }],
  ["miss", { name: "missile", selectors: ["missileValue"], example: "miss('name'.rang)" }],
  ["stat", { name: "stat", selectors: [["accr", "base", "mod"]], example: "stat('name'.accr)" }],
  ["cond", { name: CONDITIONS, selectors: [], takesArgument: true, example: "cond('Difficulty', hell)" }],
]);

/** Each takes two expressions. */
export const MATH_FUNCTIONS = ["min", "max", "rand"];
