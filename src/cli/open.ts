import { relative, resolve } from "node:path";
import { doJob } from "../app/job-process.js";
import { openWindow } from "../app/window.js";
import { hasConflicts, modRootOf } from "../operations/window/mod-status.js";
import { EXIT } from "../platform/process.js";
import { defineCommand } from "./support/command.js";
import { textFlag } from "./support/flags.js";
import { BROWSER_FLAG, showPage } from "./support/show-page.js";

export const command = defineCommand({
  usage: "open [folder]",
  summary: "Open the window, which does all of d2git's daily work with buttons",
  options: (cli) =>
    cli
      .positional("folder", {
        type: "string",
        describe: "The mod (default: the repository you are in, or the window asks)",
      })
      .option("browser", BROWSER_FLAG)
      .option("mergetool", textFlag("Settle only this file, for git mergetool. Fails if it is left in conflict"))
      .option("job", { type: "boolean", hidden: true })
      .example("$0 open", "Open this mod in your browser")
      .example("$0 open ../other-mod --no-browser", "Only print the address"),
  async run({ folder, browser, mergetool, job }) {
    if (job) return doJob().then(() => EXIT.fine);
    if (mergetool === undefined) {
      await showPage(await openWindow({ root: folder === undefined ? rootHere() : modRootOf(folder) }), browser);
      return EXIT.fine;
    }
    const root = modRootOf(folder ?? ".");
    const mergetoolFile = relative(root, resolve(root, mergetool)).replaceAll("\\", "/");
    await showPage(await openWindow({ root, mergetoolFile }), browser);
    return hasConflicts(root, mergetoolFile) ? EXIT.findings : EXIT.fine;
  },
});

/** After a double click nobody would see an error here. The page asks for a folder, and shows what is wrong with it. */
function rootHere(): string | undefined {
  try {
    return modRootOf(".");
  } catch {
    return undefined;
  }
}
