import { LOG_FORMATS } from "../formats/config/d2rlint.js";
import { findingsAsAnnotations, findingsAsLog } from "../lint/report/formats.js";
import { foldFindings, pairTwins } from "../lint/report/fold.js";
import { countErrors, foldedAsText, tallyOf } from "../lint/report/text.js";
import { checkSince, checkStaged, type Checked } from "../operations/lint/check.js";
import type { CustomRuleOptions } from "../operations/lint/custom-rules.js";
import { repairFindings } from "../operations/lint/repair.js";
import { EXIT, printError, wantsColor } from "../platform/process.js";
import { printable } from "../text/terminal.js";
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
      .conflicts("fix", "since")
      .option("trust-rules", TRUST_FLAG)
      .example("$0 check", "What the hook would say about the staged files")
      .example("$0 check --fix", "Repair what can be repaired, after a commit was refused")
      .example("$0 check --since origin/main", "What this branch introduces")
      .example("$0 check --since origin/main --output-format github", "The same, as annotations in GitHub Actions"),
  async run({ staged, since, outputFormat = "text", output, all, fix, trustRules }) {
    const options: CustomRuleOptions = { customRules: trustRules ? "trust" : "trusted" };
    const { findings, notices } = await (since === undefined
      ? (fix ? repairAndTell : checkStaged)(".", options)
      : checkSince(".", { since, staged, ...options }));
    const summary = findings.length > 0 ? `The change brings ${tallyOf(findings)}.\n` : "No new findings.\n";
    if (outputFormat === "text") {
      const folded = all ? pairTwins(findings) : foldFindings(findings);
      printOrWrite(foldedAsText(folded, !output && wantsColor("stdout")) + summary, output);
    } else if (outputFormat === "github") printOrWrite(findingsAsAnnotations(findings) + summary, output);
    else printOrWrite(findingsAsLog(findings, outputFormat, false), output);
    printNotices(notices);
    return countErrors(findings) > 0 ? EXIT.findings : EXIT.fine;
  },
});

async function repairAndTell(folder: string, options: CustomRuleOptions): Promise<Checked> {
  const repaired = await repairFindings(folder, { on: "staged", ...options });
  const lines = repaired.done.map((line) => `  ${printable(line)}\n`).join("");
  printError(
    lines ? `Made and staged these repairs:\n${lines}` : "Made no repair. Only what is staged is looked at.\n",
  );
  return repaired;
}
