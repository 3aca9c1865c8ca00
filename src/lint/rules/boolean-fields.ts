import { columnGroups } from "../../game/schema/columns.js";
import { once } from "../../util/remember.js";
import { cellCheck, type CellJudge } from "../cells.js";
import { habitual, oddity, quoted } from "../problem.js";
import type { StateRule } from "../rule.js";

const judgeFlag: CellJudge = (value) => {
  if (value === "1" || value === "0" || /^\s*[01]\s*$/.test(value)) return undefined;
  if (/^\s*\d+\s*$/.test(value))
    return oddity(`${quoted(value)} is unusual: this column takes 0, 1 or blank.`, `number ${value}`);
  return habitual(`${quoted(value)} must be 0, 1 or blank.`, `text ${value}`);
};

export const booleanFields: StateRule = {
  name: "Basic/BooleanFields",
  action: "error",
  checks: once(() =>
    columnGroups()
      .filter(({ type }) => type === "flag")
      .map((group) => cellCheck(group, [], judgeFlag)),
  ),
};
