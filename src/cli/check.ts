import { LOG_FORMATS } from "../formats/config/d2rlint.js";
import { findingsAsAnnotations, findingsAsLog } from "../lint/report/formats.js";
import { fileNameOf } from "../formats/paths.js";
import { causesOf, tallyOfCauses, type Cause } from "../lint/report/causes.js";
import { pairTwins } from "../lint/report/fold.js";
import { causesAsText, countErrors, foldedAsText } from "../lint/report/text.js";
import { checkSince, checkStaged, hasStagedWork, type Checked } from "../operations/lint/check.js";
import type { CustomRuleOptions } from "../operations/lint/custom-rules.js";
import { repairFindings, type RepairOptions } from "../operations/lint/repair.js";
import { EXIT, printError, wantsColor } from "../platform/process.js";
import { listOf, printable } from "../text/terminal.js";
import { defineCommand } from "./support/command.js";
import { choiceFlag, textFlag } from "./support/flags.js";
import { ALL_FLAG, TRUST_FLAG } from "./support/mod-options.js";
import { OUTPUT_FLAG, printNotices, printOrWrite } from "./support/output.js";

export const command = defineCommand({
  usage: "check",
  summary: "Report only the findings that a change introduces, as the hook does",
  options: (cli) =>
    cli
      .option("staged", { type: "boolean", describe: "Check what is staged (the default without --since)" })
      .option("since", textFlag("Check the commits since this branch or commit"))
      .option("output-format", {
        ...choiceFlag(["text", "github", ...LOG_FORMATS], "What to print (default: text)"),
        alias: "format",
      })
      .option("output", OUTPUT_FLAG)
      .option("all", ALL_FLAG)
      .option("fix", { type: "boolean", describe: "First make and stage the repairs whose answer is known" })
      .option("renumber", {
        type: "boolean",
        describe: "With --fix: rows keep their new numbers, and references follow",
      })
      .implies("renumber", "fix")
      .option("trust-rules", TRUST_FLAG)
      .example("$0 check", "What the hook would say about the staged files")
      .example("$0 check --fix", "Repair what can be repaired, after a commit was refused")
      .example("$0 check --since origin/main", "What this branch introduces")
      .example("$0 check --since origin/main --output-format github", "The same, as annotations in GitHub Actions"),
  async run({ staged, since, outputFormat = "text", output, all, fix, renumber, trustRules }) {
    const options: CustomRuleOptions = { customRules: trustRules ? "trust" : "trusted" };
    const { findings, notices } = fix
      ? await repairAndTell({ ...options, since, renumber })
      : await (since === undefined ? checkStaged(".", options) : checkSince(".", { since, staged, ...options }));
    const causes = causesOf(findings);
    const summary = findings.length > 0 ? `The change brings ${tallyOfCauses(causes)}.\n` : "No new findings.\n";
    if (outputFormat === "text") {
      const useColor = !output && wantsColor("stdout");
      const listed = all ? causes.map((cause) => withEchoes(cause, useColor)).join("") : causesAsText(causes, useColor);
      printOrWrite(listed + summary, output);
    } else if (outputFormat === "github") printOrWrite(findingsAsAnnotations(findings) + summary, output);
    else printOrWrite(findingsAsLog(findings, outputFormat, false), output);
    printNotices(notices);
    return countErrors(findings) > 0 ? EXIT.findings : EXIT.fine;
  },
});

function withEchoes(cause: Cause, useColor: boolean): string {
  const echoes = foldedAsText(pairTwins(cause.echoes), useColor);
  return cause.echoes[0]!.origin ? causesAsText([cause], useColor) + echoes.replace(/^(?=.)/gm, "    ") : echoes;
}

async function repairAndTell(options: Omit<RepairOptions, "on">): Promise<Checked> {
  // A refused "git commit -a" leaves nothing staged.
  const on = options.since !== undefined || hasStagedWork(".") ? "staged" : "work-tree";
  const repaired = await repairFindings(".", { on, ...options });
  const lines = repaired.done.map((line) => `  ${printable(line)}\n`).join("");
  const changed = `Changed ${printable(listOf([...new Set(repaired.paths.map(fileNameOf))], "and"))}.\n`;
  if (lines)
    printError(
      `${on === "staged" ? "Made and staged these repairs" : "Nothing is staged. Made these repairs in the files on disk"}:\n${lines}${changed}`,
    );
  else
    printError(
      `Made no repair.${on === "staged" && repaired.findings.length === 0 ? " Only what is staged is looked at." : ""}\n`,
    );
  return repaired;
}
