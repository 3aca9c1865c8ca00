// Edits a copy of the example mod's skills with the library. After "npm run build": node examples/rebalance.mjs
import { loadTable, saveTable } from "d2git";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const source = fileURLToPath(new URL("mod/data/global/excel/skills.txt", import.meta.url));
const target = process.argv[2] ?? join(mkdtempSync(join(tmpdir(), "d2git-")), "skills.txt");
const skills = loadTable(source);

for (const skill of skills.rows.filter((row) => row.get("charclass") === "sor")) {
  const mana = Number(skill.get("mana"));
  skill.set("mana", Math.ceil(mana / 2));
  console.log(`${skill.get("skill")}: mana ${mana} -> ${skill.get("mana")}`);
}

// The game knows a skill by its position, so only the last row may go, and a new one comes last.
skills.remove(skills.find({ skill: "Magpie" }));
skills.insert({ skill: "Second Wind", "*Id": skills.rows.length, charclass: "ass", reqlevel: 24, "*eol": 0 });

console.log(`\nThe new row, as TOML:\n[[rows]]${skills.toToml().split("[[rows]]").at(-1)}`);
saveTable(skills, target);
console.log(`Saved ${target}`);
