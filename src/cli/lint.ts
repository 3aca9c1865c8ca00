import { GAME_VERSIONS } from "../formats/config/config.js";
import { LOG_FORMATS, type D2rlintConfig, type Run } from "../formats/config/d2rlint.js";
import { inOrder, type Finding } from "../lint/finding.js";
import { foldFindings, pairTwins } from "../lint/report/fold.js";
import { findingsAsLog } from "../lint/report/formats.js";
import { countErrors, countsByRule, foldedAsText, tallyOf } from "../lint/report/text.js";
import { lintFolder, type LintedFolder } from "../operations/lint/lint-folder.js";
import {
  actionsOf,
  readD2rlintConfig,
  runsOf,
  saveFlags,
  writeLog,
  type LintFlags,
} from "../operations/lint/lint-settings.js";
import { EXIT, printError, wantsColor } from "../platform/process.js";
import { countOf, listOf, printable } from "../text/terminal.js";
import { groupBy } from "../util/group-by.js";
import { defineCommand } from "./support/command.js";
import { choiceFlag, textFlag } from "./support/flags.js";
import { ALL_FLAG, modOptions, TRUST_FLAG } from "./support/mod-options.js";
import { OUTPUT_FLAG, printNotices, printOrWrite } from "./support/output.js";
import { withProgress } from "./support/progress.js";

type Result = LintedFolder & { log: string | undefined };

/** At two lines each, a few screens. */
const MOST_SHOWN = 60;

export const command = defineCommand({
  usage: "lint",
  summary: "Report every finding in a mod's folder",
  options: (cli) =>
    modOptions(cli)
      .option("game-version", choiceFlag(GAME_VERSIONS, "Instead of the one detected"))
      .option("rule", {
        type: "string",
        array: true,
        requiresArg: true,
        describe: "Name=error, Name=warn or Name=ignore",
      })
      .option("fix", {
        type: "boolean",
        describe: "Pad short rows, renumber, end the last line, remove trailing commas",
      })
      .option("log", { ...textFlag("Also write the findings to this file"), alias: "l" })
      .option("output-format", choiceFlag(LOG_FORMATS, "Of the log (default: tsv); without one, of the output"))
      .option("log-append", { type: "boolean", describe: "Keep what the log already holds" })
      .option("output", OUTPUT_FLAG)
      .option("all", ALL_FLAG)
      .option("color", { type: "boolean", describe: "Force colour on, or off with --no-color" })
      .option("generate-docs", { type: "boolean", describe: 'Also do what "d2git docs" does' })
      .option("config", textFlag("A d2rlint config (default: config.json, if there is one)"))
      .option("save", { type: "boolean", describe: "Write these flags into that config" })
      .option("trust-rules", TRUST_FLAG)
      .example("$0 lint", "Check the mod in this folder")
      .example("$0 lint --fallback ../vanilla", "For a mod that ships only what it changes")
      .example("$0 lint --rule Monsters/ValidChains=ignore", "Leave a rule out")
      .example("$0 lint --log findings.csv --output-format csv", "Write a list for a spreadsheet"),
  async run(flags) {
    const config = readD2rlintConfig(".", flags.config, flags.save);
    const results: Result[] = [];
    for (const run of runsOf(flags, config)) results.push({ log: run.log, ...(await lintRun(run, flags, config)) });
    const findings = findingsOf(results);

    const useColor = flags.color ?? (!flags.output && (config.color ?? wantsColor("stdout")));
    const asLog = results.every(({ log }) => !log) && flags.outputFormat;
    const document = asLog ? findingsAsLog(findings, asLog, false) : reportOf(findings, results, flags.all, useColor);
    printOrWrite(document, flags.output);
    printNotices([...new Set(results.flatMap(({ notices }) => notices))]);

    const format = flags.outputFormat ?? config.outputFormat ?? "tsv";
    const append = flags.logAppend ?? config.logAppend ?? false;
    for (const [file, logged] of groupBy(results, (result) => result.log)) {
      if (file) writeLog(".", findingsOf(logged), { file, isTyped: flags.log !== undefined, format, append });
    }
    if (flags.save) printError(`Saved the flags in ${printable(saveFlags(".", flags, config))}.\n`);
    if (flags.generateDocs ?? config.generateDocs) {
      const { writeAndAnnounceSite } = await import("./support/site.js");
      writeAndAnnounceSite(results[0]!.mods[0]!, config.raw["docOptions"]);
    }
    return countErrors(findings) > 0 ? EXIT.findings : EXIT.fine;
  },
});

async function lintRun(
  run: Run,
  flags: LintFlags & { fix?: boolean | undefined; trustRules?: boolean | undefined },
  { version, rules, lastGameStringId }: D2rlintConfig,
): Promise<LintedFolder> {
  const { workspace, fallback, gameVersion, fix } = flags;
  const options = {
    workspace,
    fallback,
    gameVersion,
    fix,
    rules: actionsOf(flags),
    d2rlint: { ...run, version, rules, lastGameStringId },
  };
  const customRules = flags.trustRules ? "trust" : "trusted";
  const result = await withProgress((onProgress) => lintFolder(".", { ...options, customRules, onProgress }));
  for (const line of result.repaired) printError(`${printable(line)}\n`);
  return result;
}

const findingsOf = (results: readonly Result[]): Finding[] => inOrder(results.map(({ findings }) => findings));

function reportOf(findings: readonly Finding[], results: readonly Result[], all = false, useColor = false): string {
  const folded = all ? pairTwins(findings) : foldFindings(findings, MOST_SHOWN);
  const bases = results.flatMap(({ basis }) => basis);
  const versions = [...new Set(bases.map(({ version }) => version))];
  const fallbacks = [...new Set(bases.flatMap(({ fallback }) => fallback ?? []))];
  const allowed = results.reduce((sum, { allowedCount }) => sum + allowedCount, 0);
  const used = fallbacks.length > 0 ? `the fallback ${printable(listOf(fallbacks, "and"))}` : "no fallback";
  const ending = [
    folded.some(({ alike }) => alike.length > 0) &&
      'Repeats are folded. "--all" lists every finding, and so does a log.',
    `Checked as game version ${listOf(versions, "and")}, with ${used}.`,
    allowed > 0 && `d2git.toml allows ${countOf(allowed, "other finding")}.`,
    findings.length > 0 ? `${countsByRule(findings)}Found ${tallyOf(findings)}.` : "No findings.",
  ];
  return `${foldedAsText(folded, useColor)}${findings.length > 0 ? "\n" : ""}${ending.filter(Boolean).join("\n")}\n`;
}
