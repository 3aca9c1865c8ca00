import { fileNameOf } from "../formats/paths.js";
import { inPeoplesWords } from "../merge/wording.js";
import type { Upgraded, UpgradeReport } from "../operations/upgrade/types.js";
import { abortUpgrade, previewUpgrade, upgrade } from "../operations/upgrade/upgrade.js";
import { EXIT, print } from "../platform/process.js";
import { countOf, listSome, printable } from "../text/terminal.js";
import { about, describeMended } from "./support/applied.js";
import { defineCommand, usageError } from "./support/command.js";
import { printNotices } from "./support/output.js";
import { withProgress } from "./support/progress.js";

const PEOPLE = { ours: "your mod", theirs: "the new patch" };

export const command = defineCommand({
  usage: "upgrade [old] [new]",
  summary: "Carry the mod to a new patch of the game",
  options: (cli) =>
    cli
      .positional("old", {
        type: "string",
        describe: "The game's files that the mod is built on; by default the fallback",
      })
      .positional("new", {
        type: "string",
        describe: "The game's files of the new patch. Either may be FOLDER@REVISION",
      })
      .option("columns-only", {
        type: "boolean",
        describe: "Take the new columns, and none of the patch's other changes",
      })
      .option("preview", { type: "boolean", describe: "Say what would happen, and change nothing" })
      .option("force", { type: "boolean", describe: "Go ahead even if the mod does not look built on the old patch" })
      .option("undo", { type: "boolean", describe: "Take back the upgrade that is under way" })
      .conflicts({ undo: ["old", "preview", "columns-only", "force"] })
      .example("$0 upgrade ../d2r-3.2", "Merge what changed since the fallback into the mod")
      .example("$0 upgrade ../tables@2.6 ../tables", "Take the old patch from a repository of the game's tables"),
  run({ old: first, new: second, columnsOnly, force, preview, undo }) {
    if (undo) return takeBack();
    if (first === undefined) throw usageError("Name the folder of the new patch.");
    const options = { ...(second === undefined ? { new: first } : { old: first, new: second }), columnsOnly, force };
    if (preview) return printPreview(withProgress((onProgress) => previewUpgrade(".", { ...options, onProgress })));
    return printUpgraded(withProgress((onProgress) => upgrade(".", { ...options, onProgress })));
  },
});

function takeBack(): number {
  const { keptIn } = abortUpgrade(".");
  print(
    keptIn
      ? `The upgrade is taken back. In case you had worked on its files, copies are in ${printable(keptIn)}.\n`
      : "There is nothing to take back.\n",
  );
  return EXIT.fine;
}

function printPreview(report: UpgradeReport): number {
  printNotices(report.notices);
  print(section(`${printable(report.old)} does not look like the patch that the mod is built on:`, report.doubts));
  print(
    `From ${printable(report.old)} to ${printable(report.new)}, ${countOf(report.files.length, "file")} would be merged.\n`,
  );
  print(`${detailsOf(report, "to answer")}Nothing was changed.\n`);
  return report.doubts.length > 0 ? EXIT.findings : EXIT.fine;
}

function printUpgraded(upgraded: Upgraded): number {
  const { staged, left, isFinished } = upgraded;
  printNotices(upgraded.notices);
  if (upgraded.isUnchanged) {
    print(`The mod's files need no change for this patch.\n${section("Left for you to do:", upgraded.toDo)}`);
    return EXIT.fine;
  }
  const lines = [
    ...staged.flatMap(({ path, notes }) => notes.map((note) => about(path, inPeoplesWords(note, PEOPLE)))),
    describeMended(upgraded),
    ...left.map(({ path, reason }) => about(path, inPeoplesWords(reason, PEOPLE))),
    `\nMerged and staged ${countOf(staged.length, "file")}. Nothing is committed.\n`,
    detailsOf(upgraded, "left"),
    isFinished
      ? 'Now run "d2git check", then "git commit".\n'
      : 'Now run "d2git resolve" or "d2git open", which also makes references follow their rows. "d2git resolve --ours" answers every question the mod\'s way.\n',
    'To take the upgrade back, run "d2git upgrade --undo".\n',
  ];
  print(lines.join(""));
  return isFinished ? EXIT.fine : EXIT.findings;
}

function detailsOf({ files, steps, saves, toDo }: UpgradeReport, state: string): string {
  const asking = files.filter(({ questions }) => questions > 0);
  const count = asking.reduce((sum, { questions }) => sum + questions, 0);
  const feelings =
    saves.length > 0 ? saves : ["They will feel nothing: what they store keeps its numbers, codes and sizes."];
  return [
    ...steps.map((step) => `${printable(step)}\n`),
    "\n",
    count > 0
      ? `${countOf(count, "question")} ${state}, in ${listSome(asking.map(({ path }) => printable(fileNameOf(path))))}.\n\n`
      : "",
    section(`Existing saves${count > 0 ? ", if every question goes the mod's way" : ""}:`, feelings),
    section("Left for you to do:", toDo),
  ].join("");
}

const section = (title: string, lines: readonly string[]): string =>
  lines.length > 0 ? `${title}\n${lines.map((line) => `  ${printable(line)}\n`).join("")}\n` : "";
