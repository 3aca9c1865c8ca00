import { install } from "../operations/setup/install.js";
import { keepExecutable, type KeptExecutable } from "../platform/executable.js";
import { repositoryRoot } from "../platform/git/run.js";
import { EXIT, print } from "../platform/process.js";
import { printable } from "../text/terminal.js";
import { isSingleFile } from "../util/embedded.js";
import { VERSION } from "../version.js";
import { defineCommand } from "./support/command.js";

export const command = defineCommand({
  usage: "install",
  summary: "Set this clone up: readable diffs, cell merges and the commit hook",
  options: (cli) =>
    cli
      .option("textconv", {
        type: "boolean",
        default: true,
        describe: "Show tables and saves as TOML in git log -p, show and blame. --no-textconv leaves that out",
      })
      .option("downgrade", {
        type: "boolean",
        default: false,
        hidden: !isSingleFile,
        describe: "Put this executable in place of a newer one that is installed",
      })
      .example("$0 install", "Run once in each clone, and again after moving node or d2git")
      .example("$0 install --no-textconv", "If you stage single lines in VS Code or GitHub Desktop"),
  async run({ textconv, downgrade }) {
    // A download upgrades every clone from wherever it is run.
    if (isSingleFile && !repositoryRoot()) {
      print(describeCopy(keepExecutable({ downgrade })));
      print("This folder is not in a git repository. To set a mod up, run this in the mod's folder.\n");
      return EXIT.fine;
    }
    const { configured, written, toCommit, executable, uncovered, notices } = await install(".", {
      textconv,
      downgrade,
    });
    print(describeCopy(executable));
    if (configured) print("  set    the diff and merge drivers in git's config\n");
    for (const file of written) print(`  wrote  ${printable(file)}\n`);
    for (const notice of notices) print(`${printable(notice)}\n`);
    if (uncovered) print(`${printable(uncovered)}\n`);
    const state = configured || written.length > 0 ? "d2git is set up" : "d2git was already set up";
    print(`${state}${uncovered ? ", for the tables that you add" : ""}. `);
    print('"d2git doctor" tries each part.\n');
    if (toCommit.length > 0)
      print(`Commit ${printable(toCommit.join(", "))}. Each teammate runs "d2git install" once.\n`);
    return EXIT.fine;
  },
});

export function describeCopy(copy: KeptExecutable | undefined): string {
  if (!copy) return "";
  const [path, former] = [printable(copy.path), copy.formerVersion ?? "a damaged copy"];
  return {
    same: "",
    copied: `  copied d2git to ${path}; the download may now be deleted\n`,
    replaced: `  put    d2git ${VERSION} in place of ${former} at ${path}, for every clone that uses it\n`,
    newer: `  kept   the newer d2git ${former} at ${path}; "install --downgrade" replaces it with ${VERSION}\n`,
  }[copy.outcome];
}
