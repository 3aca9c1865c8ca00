import { extname } from "node:path";
import { compare } from "../operations/compare/compare.js";
import { REPORT_FORMATS, reportOf, type ReportFormat } from "../operations/compare/report.js";
import { wantsDiffColor } from "../platform/git/color.js";
import { EXIT, print } from "../platform/process.js";
import { printable } from "../text/terminal.js";
import { defineCommand } from "./support/command.js";
import { choiceFlag, textFlag } from "./support/flags.js";
import { OUTPUT_FLAG, printNotices, printOrWrite } from "./support/output.js";
import { withProgress } from "./support/progress.js";

const FORMAT_OF_EXTENSION = new Map<string, ReportFormat>([
  [".md", "markdown"],
  [".html", "html"],
  [".htm", "html"],
  [".json", "json"],
]);

export const command = defineCommand({
  usage: "diff [old] [new]",
  summary: "Show what changed in every table, or write patch notes",
  options: (cli) =>
    cli
      .positional("old", { type: "string", describe: "A revision, a range such as main...topic, a folder or a file" })
      .positional("new", { type: "string", describe: "The same; without it, the working tree" })
      .option("staged", { type: "boolean", alias: "cached", describe: "Show what the next commit would change" })
      .option("against-game", { type: "boolean", describe: "Show what the mod changes in the game's own files" })
      .option("fallback", { ...textFlag("Folder with the game's own files (default: d2git.toml's)"), alias: "f" })
      .option("format", choiceFlag(REPORT_FORMATS, "Without it, the extension of --output decides, or else text"))
      .option("output", OUTPUT_FLAG)
      .option("title", textFlag("The heading of patch notes in HTML or Markdown"))
      .example("$0 diff", "Edits that are not staged yet")
      .example("$0 diff main...topic --format markdown", "A comment for a pull request")
      .example("$0 diff v1.0 v1.1 --output notes.html", "Patch notes")
      .example("$0 diff old-patch new-patch", "Two folders, with no repository")
      .example("$0 diff v1.0 -- data/global/excel/skills.txt", "Only these paths")
      .example("$0 diff --against-game", "All that the mod changes in the game"),
  async run({ old, new: latest, staged = false, againstGame = false, fallback, format, output, title, _: words }) {
    const names = [old, latest].filter((name) => name !== undefined);
    const options = { names, staged, againstGame, fallback, paths: words.slice(1).map(String) };
    const compared = withProgress((onProgress) => compare(".", { ...options, onProgress }));
    const chosen = format ?? FORMAT_OF_EXTENSION.get(extname(output ?? "").toLowerCase()) ?? "text";
    const color = chosen === "text" && output === undefined && wantsDiffColor();
    const { document, summary, notices } = await reportOf(compared, chosen, { color, title });
    printNotices([...compared.notices, ...notices]);
    printOrWrite(document, output);
    if (output !== undefined) print(`${summary} Wrote ${printable(output)}\n`);
    return EXIT.fine;
  },
});
