import { COLUMN_GROUPS } from "../../game/schema/columns.js";
import { cellCheck, type CellJudge } from "../cells.js";
import { quoted } from "../problem.js";
import type { StateRule } from "../rule.js";

const judgeFlag: CellJudge = (value) =>
  value === "1" || value === "0" || /^\s*[01]\s*$/.test(value) ? undefined : `${quoted(value)} must be 0, 1 or blank.`;

export const booleanFields: StateRule = {
  name: "Basic/BooleanFields",
  action: "error",
  checks: () =>
    COLUMN_GROUPS.filter(({ content }) => content === "flag").map((group) => cellCheck(group, [], judgeFlag)),
};
