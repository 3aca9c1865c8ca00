import { upgrade, type Upgraded } from "../operations/upgrade/upgrade.js";
import { EXIT, print } from "../platform/process.js";
import { countOf, printable } from "../text/terminal.js";
import { about, describeMended } from "./support/applied.js";
import { defineCommand } from "./support/command.js";
import { printNotices } from "./support/output.js";

export const command = defineCommand({
  usage: "upgrade <old> <new>",
  summary: "Carry the mod to a new patch of the game",
  options: (cli) =>
    cli
      .positional("old", { type: "string", demandOption: true, describe: "The game's files that the mod is built on" })
      .positional("new", { type: "string", demandOption: true, describe: "The game's files of the new patch" })
      .example("$0 upgrade ../d2r-2.6 ../d2r-3.2", "Merge what the patch changed into the mod's tables and strings"),
  run(options) {
    const upgraded = upgrade(".", options.old, options.new);
    const { staged, left, notices } = upgraded;
    printNotices(notices);
    if (upgraded.isUnchanged) {
      print("The mod's files need no change for this patch.\n");
      return EXIT.fine;
    }
    print(
      staged.flatMap(({ path, notes }) => notes.map((note) => about(path, note))).join("") + describeMended(upgraded),
    );
    print(left.map(({ path, reason }) => about(path, reason)).join(""));
    print(summaryOf(upgraded));
    return upgraded.isFinished ? EXIT.fine : EXIT.findings;
  },
});

function summaryOf({ staged, disputes, saves, isFinished }: Upgraded): string {
  const count = disputes.reduce((sum, file) => sum + file.count, 0);
  const effects =
    saves.length > 0 ? saves : ["They will feel nothing: what they store keeps its numbers, codes and sizes."];
  return [
    "",
    `Merged and staged ${countOf(staged.length, "file")}. Nothing is committed.`,
    ...(count > 0 ? [`${countOf(count, "dispute")} left in ${countOf(disputes.length, "file")}.`] : []),
    "",
    `Existing saves${count > 0 ? ", if the disputes go the mod's way" : ""}:`,
    ...effects.map((effect) => `  ${printable(effect)}`),
    "",
    isFinished
      ? 'Now run "d2git check", then "git commit".'
      : 'Now run "d2git resolve" or "d2git open", which also makes references follow their rows. "d2git resolve --ours" keeps the mod\'s side of every dispute.',
    'To undo the upgrade, run "git reset --hard".',
    "",
  ].join("\n");
}
