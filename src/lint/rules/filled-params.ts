import { columnGroups, type ColumnGroup } from "../../game/schema/columns.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { rowIndexOf } from "../../mod/table/row-index.js";
import { listOf } from "../../text/terminal.js";
import { once, perText } from "../../util/remember.js";
import { atCell, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";
import { formulaIn } from "./formulas.js";

/** The columns of skills.txt behind a value: "par3" and "pa12" read one, and "ln34" or "dm56" two. */
function columnsBehind(name: string): string[] {
  const [, single, first, second] = /^(?:par?(\d\d?)|(?:ln|dm)([1357])([2468]))$/i.exec(name) ?? [];
  if (single) return name.length === 4 ? [`param${single}`] : [];
  return Number(first) + 1 === Number(second) ? [`param${first}`, `param${second}`] : [];
}

const paramsIn = perText((formula) => {
  const names = formulaIn(formula).uses.flatMap(({ name, vocabulary }) => (vocabulary === "scope" ? name : []));
  return [...new Set(names)]
    .map((name) => ({ name, columns: columnsBehind(name) }))
    .filter(({ columns }) => columns.length > 0);
});

/** A description's formulas read the skill that it describes. Where several share it, one with the value is enough. */
function skillsOf(mod: Mod, row: GameRow): readonly GameRow[] {
  if (row.owner.name === "skills") return [row];
  const skills = mod.table("skills");
  return skills ? rowIndexOf(skills, "skilldesc", "name").all(row.get("skilldesc")) : [];
}

const SKILL_COLUMNS = "skill, param{1-20}";

const paramsCheck = (group: ColumnGroup): Check => ({
  about: group.table,
  isRowByRow: true,
  reads: [
    {
      file: group.table,
      columns: `${group.patterns}, skilldesc${group.table === "skills" ? `, ${SKILL_COLUMNS}` : ""}`,
    },
    ...(group.table === "skills" ? [] : [{ file: "skills", columns: `${SKILL_COLUMNS}, skilldesc` }]),
  ],
  run(mod, report) {
    for (const column of mod.columnsIn(group)) {
      mod.eachFilled(group.table, column, (formula, row) => {
        for (const { name, columns } of paramsIn(formula)) {
          const skills = skillsOf(mod, row);
          const isBlankIn = (skill: GameRow): boolean =>
            columns.every((it) => skill.owner.has(it) && skill.get(it).trim() === "");
          if (skills.length === 0 || !skills.every(isBlankIn)) continue;
          const cells = listOf(
            columns.map((it) => atCell(skills[0]!, it).column!),
            "and",
          );
          const message = `${quoted(name)} is always 0, since ${quoted(skills[0]!.get("skill"))} has nothing in ${cells}.`;
          report(atCell(row, column), { message, detail: name, cause: "blank" });
        }
      });
    }
  },
});

export const filledParams: StateRule = {
  name: "Formula/FilledParams",
  action: "warn",
  isAboutRows: true,
  checks: once(() =>
    columnGroups()
      .filter(({ formula }) => formula === "skillFormula")
      .map(paramsCheck),
  ),
};
