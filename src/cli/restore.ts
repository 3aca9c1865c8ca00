import { InputError } from "../errors.js";
import { restoreNamed } from "../operations/rows/restore.js";
import { EXIT, print } from "../platform/process.js";
import { printable } from "../text/terminal.js";
import { defineCommand } from "./support/command.js";
import { textFlag } from "./support/flags.js";
import { printNotices } from "./support/output.js";

export const command = defineCommand({
  usage: "restore <table> [row] [column]",
  summary: "Make one row or cell what it was in a commit",
  options: (cli) =>
    cli
      .positional("table", { type: "string", demandOption: true, describe: "A table or string file, by name or path" })
      .positional("row", { type: "string", describe: 'Its name then or now, or a place such as "line:70"' })
      .positional("column", { type: "string", describe: "Without it, every cell of the row" })
      .option("from", textFlag("A commit, branch or tag (default: HEAD, the last commit)"))
      .option("deleted", { type: "boolean", describe: "In place of a row: every row that was deleted since" })
      .example('$0 restore skills "Bone Armor" --from v1.2', "The whole row, as that release had it")
      .example('$0 restore skills "Bone Armor" Param1 --from HEAD~3', "One cell")
      .example("$0 restore skills --deleted", "The rows that you have deleted since the last commit"),
  run({ table, row, column, from = "HEAD", deleted = false }) {
    if (deleted === (row !== undefined)) throw new InputError("name either a row or --deleted");
    const { done, notices, paths } = restoreNamed(".", { table, row, column, from });
    const ending =
      paths.length > 0 ? `Changed ${paths.join(", ")}. Nothing is staged or committed yet.` : "Nothing to restore.";
    print([...done, ending].map((line) => `${printable(line)}\n`).join(""));
    printNotices(notices);
    return EXIT.fine;
  },
});
