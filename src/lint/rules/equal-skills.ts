import { foldKey } from "../../mod/table/row-index.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { inputsOf } from "../input.js";
import { atTable, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const check: Check = {
  about: "skills",
  reads: [{ file: "skills", columns: "charclass" }, ...inputsOf("playerClass")],
  run(mod, report) {
    const skills = mod.table("skills");
    if (!skills?.has("charclass")) return;
    const byClass = groupBy(mod.rows("skills"), (row) => foldKey(row.get("charclass"), "code"));
    const listed = mod.rows("playerclass").map((row) => foldKey(row.get("code"), "code"));
    const classes = (listed.length > 0 ? listed : [...byClass.keys()]).filter(Boolean);
    const countFor = (code: string): number => byClass.get(code)?.length ?? 0;
    const [usual = []] = [...groupBy(classes.filter(countFor), countFor).values()].sort((a, b) => b.length - a.length);
    for (const code of classes.filter((other) => usual.length > 0 && !usual.includes(other))) {
      const message = `${quoted(code)} has ${countOf(countFor(code), "skill")}, but ${quoted(usual[0]!)} has ${countFor(usual[0]!)}. Every class needs the same number.`;
      report({ ...atTable(skills), line: 1, column: "charclass", value: code }, message);
    }
  },
};

export const equalSkills: StateRule = { name: "Skills/EqualSkills", action: "error", checks: () => [check] };
