import { extname } from "node:path";
import { fileNameOf } from "../formats/paths.js";
import type { CompareOptions } from "../operations/compare/compare.js";
import { patchNotes, type NotesOptions } from "../operations/compare/patch-notes.js";
import { REPORT_FORMATS } from "../operations/compare/report.js";
import { wantsDiffColor } from "../platform/git/color.js";
import { EXIT, print } from "../platform/process.js";
import { printable } from "../text/terminal.js";
import { defineCommand } from "./support/command.js";
import { choiceFlag, textFlag } from "./support/flags.js";
import { OUTPUT_FLAG, printNotices, printOrWrite } from "./support/output.js";
import { withProgress } from "./support/progress.js";

const FORMAT_OF_EXTENSION = new Map<string, NotesOptions["format"]>([
  [".md", "markdown"],
  [".html", "html"],
  [".htm", "html"],
  [".bbcode", "bbcode"],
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
      .option("for-players", { type: "boolean", describe: "Write notes to post, in the game's words alone" })
      .option("language", textFlag("The game's language in notes for players, such as deDE"))
      .option(
        "format",
        choiceFlag([...REPORT_FORMATS, "bbcode"], "Without it, the extension of --output decides, or else text"),
      )
      .option("output", OUTPUT_FLAG)
      .option("title", textFlag("The heading of patch notes"))
      .example("$0 diff", "Edits that are not staged yet")
      .example("$0 diff main...topic --format markdown", "A comment for a pull request")
      .example("$0 diff v1.0 v1.1 --output notes.html", "Patch notes")
      .example("$0 diff v1.0 v1.1 --for-players --format bbcode", "Notes to post on Nexus or a forum")
      .example("$0 diff old-patch new-patch", "Two folders, with no repository")
      .example("$0 diff v1.0 -- data/global/excel/skills.txt", "Only these paths")
      .example("$0 diff --against-game", "All that the mod changes in the game"),
  async run({ old, new: latest, staged = false, againstGame = false, forPlayers = false, output, _: words, ...flags }) {
    const { fallback, language, title } = flags;
    const names = [old, latest].filter((name) => name !== undefined);
    const asked = flags.format ?? FORMAT_OF_EXTENSION.get(extname(output ?? "").toLowerCase());
    const format = asked ?? (forPlayers ? "markdown" : "text");
    const color = format === "text" && output === undefined && wantsDiffColor();
    const compared = { names, staged, againstGame, fallback, paths: words.slice(1).map(String) };
    const { document, summary, notices, countedPaths } = await withProgress((onProgress) =>
      patchNotes(".", { ...compared, format, forPlayers, language, title, color, onProgress }),
    );
    printOrWrite(document, output);
    if (output !== undefined) print(`${summary} Wrote ${printable(output)}\n`);
    printNotices([...notices, ...(countedPaths.length > 0 ? [howToSee(compared, countedPaths)] : [])]);
    return EXIT.fine;
  },
});

const MOST_PATHS = 3;

function howToSee({ names = [], staged, againstGame, fallback }: CompareOptions, paths: readonly string[]): string {
  const words = [
    ...names,
    ...(staged ? ["--staged"] : []),
    ...(againstGame ? ["--against-game"] : []),
    ...(fallback ? ["--fallback", fallback] : []),
    ...["--output", "all-changes.html"],
    ...(paths.length > MOST_PATHS ? [] : ["--", ...paths.map((path) => `*${fileNameOf(path)}`)]),
  ];
  // A name from a commit must not bring what a shell would act on.
  const typed = words.map((word) => (/^[\w./~-]+$/.test(word) ? word : `"${word.replace(/["$`!%]/g, "?")}"`));
  return `the notes only count some changes. To see them, run: d2git diff ${typed.join(" ")}`;
}
