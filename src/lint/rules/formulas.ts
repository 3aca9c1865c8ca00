import { FORMULA_SCOPES } from "../../game/formula/functions.js";
import { parseFormula, type NameUse } from "../../game/formula/parse.js";
import { columnGroups, type ColumnGroup } from "../../game/schema/columns.js";
import { TARGETS, type TargetName } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { didYouMean } from "../../text/suggest.js";
import { listOf } from "../../text/terminal.js";
import { once, perText } from "../../util/remember.js";
import { cellCheck, type CellJudge } from "../cells.js";
import { knownNamesOf } from "../harm.js";
import { atCell, habitual, quoted, type Fault } from "../problem.js";
import type { Check, StateRule } from "../rule.js";
import { unknownName } from "../unknown-name.js";

const VOCABULARIES: TargetName[] = ["skill", "missile", "stat", "skillValue", "missileValue", "monsterValue"];

const formulaGroups = (): ColumnGroup[] => columnGroups().filter(({ formula }) => formula);

/** Shared by both rules, and by a commit and its parents. */
export const formulaIn = perText(parseFormula);

const judgeSyntax: CellJudge = (value) => {
  const { error, unclosed } = formulaIn(value);
  if (!error) return undefined;
  if (unclosed) {
    const loss = /^(min|max)$/i.test(unclosed) ? ", so the cap is gone" : "";
    const message = `${quoted(value)} lacks the ")" that closes "${unclosed}(". The game takes it, but loses that call${loss}.`;
    return habitual(message, error);
  }
  return habitual(`${quoted(value)} is not a formula: ${error}${/[.?]$/.test(error) ? "" : "."}`, error);
};

export const formulaSyntax: StateRule = {
  name: "Formula/ValidSyntax",
  action: "error",
  checks: once(() => formulaGroups().map((group) => cellCheck(group, [], judgeSyntax))),
};

export const formulaNames: StateRule = {
  name: "Formula/ValidNames",
  action: "error",
  checks: once(() => formulaGroups().map(namesCheck)),
};

function namesCheck(group: ColumnGroup): Check {
  const scope = FORMULA_SCOPES[group.formula!];
  return {
    about: group.table,
    isRowByRow: true,
    reads: [{ file: group.table, columns: group.patterns }, ...VOCABULARIES.flatMap(knownNamesOf)],
    run(mod, report) {
      const faultsOf = perText((text) => {
        const faults = formulaIn(text).uses.flatMap((use) => nameFault(mod, use, scope) ?? []);
        return [...new Map(faults.map((fault) => [fault.detail, fault])).values()];
      });
      for (const column of mod.columnsIn(group)) {
        if (mod.distinct(group.table, column).every((text) => faultsOf(text).length === 0)) continue;
        mod.eachFilled(group.table, column, (text, row) => {
          for (const fault of faultsOf(text)) report(atCell(row, column), fault);
        });
      }
    },
  };
}

function nameFault(mod: Mod, { name, vocabulary }: NameUse, scope: TargetName | undefined): Fault | undefined {
  if (typeof vocabulary !== "string") {
    if (vocabulary.some((word) => word.toLowerCase() === name.toLowerCase())) return undefined;
    return {
      message: `${quoted(name)} is not one of ${listOf(vocabulary)}.${didYouMean(name, vocabulary)}`,
      detail: name,
    };
  }
  const target = vocabulary === "scope" ? scope : vocabulary;
  if (!target)
    return { message: `${quoted(name)} means nothing here: this column has no values of its own.`, detail: name };
  const isCut = name.length > 4 && TARGETS[target].keys[0]?.matching === "code" && mod.names(target).has(name);
  if (!isCut) return unknownName(mod.names(target), name);
  const message = `${quoted(name)} is read as "${name.slice(0, 4)}", since only four characters count.`;
  return { message, detail: name, isMild: true, cause: "cut short" };
}
