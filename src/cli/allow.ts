import { describeAllowance } from "../formats/config/allowance.js";
import { findingsAsText } from "../lint/report/text.js";
import { allowFindings } from "../operations/lint/allow.js";
import { EXIT, print, wantsColor } from "../platform/process.js";
import { printable } from "../text/terminal.js";
import { defineCommand } from "./support/command.js";
import { printNotices } from "./support/output.js";

export const command = defineCommand({
  usage: "allow",
  summary: "Record in d2git.toml that the findings now in the way are deliberate",
  options: (cli) =>
    cli
      .option("warnings", { type: "boolean", describe: "The change's warnings too, not only its errors" })
      .example("$0 allow", "After a refused commit; then commit again"),
  async run({ warnings: withWarnings }) {
    let result = await allowFindings(".", { on: "staged", withWarnings });
    // A refused "git commit -a" leaves nothing staged.
    if (result.allowed.length + result.refused.length === 0) {
      result = await allowFindings(".", { on: "work-tree", stage: true, withWarnings });
    }
    const { allowed, refused, notices } = result;
    const lines = allowed.map((allowance) => `  ${printable(describeAllowance(allowance))}\n`).join("");
    if (lines) print(`Recorded as deliberate in d2git.toml, and staged:\n${lines}`);
    if (refused.length > 0) print(`This cannot be allowed:\n${findingsAsText(refused, wantsColor("stdout"))}`);
    else print(lines ? "Commit again.\n" : "Nothing is in the way, so nothing was recorded.\n");
    printNotices(notices);
    return refused.length > 0 ? EXIT.findings : EXIT.fine;
  },
});
