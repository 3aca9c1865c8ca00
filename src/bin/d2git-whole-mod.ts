// The two commands that read a whole mod, without the others, whose code would take a tenth of lint's time to load.
import { runCli, type Commands } from "../cli/cli.js";
import { putHelperThreadsLast } from "../platform/helper-threads.js";
import { exitPromptly, runMain } from "../platform/process.js";

const COMMANDS: Commands = new Map([
  ["lint", () => import("../cli/lint.js")],
  ["docs", () => import("../cli/docs.js")],
]);

putHelperThreadsLast();
void runMain((args) => runCli(args, COMMANDS)).then(exitPromptly);
