import { InputError, messageOf } from "../errors.js";
import type { Action } from "../formats/config/config.js";
import { tableNameOf } from "../formats/paths.js";
import type { Mod } from "../mod/mod.js";
import { GameRow } from "../mod/table/game-table.js";
import { didYouMean } from "../text/suggest.js";
import type { CustomRule } from "./custom-rule.js";
import { atCell, type Report } from "./problem.js";
import type { Rule, StateRule } from "./rule.js";
import { RULES } from "./rules/index.js";

export const isBuiltInRule = (name: string): boolean => RULES.some((rule) => rule.name === name);

/** Throws for a name that is neither built in nor among `custom`. */
export function requireKnownRules(names: Iterable<string>, custom: Iterable<string>, file?: string): void {
  const known = [...RULES.map((rule) => rule.name), ...custom];
  const unknown = [...names].find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const inItsGroup = known.find((name) => name.toLowerCase().endsWith(`/${unknown.toLowerCase()}`));
  const hint = inItsGroup ? ` Did you mean "${inItsGroup}"?` : didYouMean(unknown, known);
  throw new InputError(`"${unknown}" is not a rule.${hint}`, { file });
}

/** The rules to run, each with the action that was chosen for it. */
export function chooseRules(actions: ReadonlyMap<string, Action>, custom: readonly Rule[] = []): Rule[] {
  return [...RULES, ...custom]
    .map((rule) => ({ ...rule, action: actions.get(rule.name) ?? rule.action }))
    .filter((rule) => rule.action !== "ignore");
}

/** Makes a rule of what a mod's own module exports. */
export function adoptRule(name: string, exported: unknown, file: string): StateRule {
  const rule = exported as CustomRule | undefined;
  if (typeof rule?.check !== "function") {
    throw new InputError("a rule must be the module's default export, and have a check function", { file });
  }
  const run = (mod: Mod, report: Report): void => {
    try {
      runCustom(rule, mod, report);
    } catch (error) {
      throw new InputError(`the rule failed: ${messageOf(error)}`, { file });
    }
  };
  return {
    name,
    action: rule.action === "warn" ? "warn" : "error",
    checks: (mod) => [{ reads: mod.ownTables.map((table) => ({ file: table })), isOpenEnded: true, run }],
  };
}

function runCustom(rule: CustomRule, mod: Mod, report: Report): void {
  const result: unknown = rule.check({
    gameVersion: mod.version,
    rows: (table) => [...mod.rows(tableNameOf(table))],
    report(row, column, message) {
      if (!(row instanceof GameRow)) throw new Error("report() takes a row that rows() gave");
      report(atCell(row, String(column)), String(message));
    },
  });
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new Error("check() cannot be async");
}
