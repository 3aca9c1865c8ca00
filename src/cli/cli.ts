import yargs from "yargs";
import { VERSION } from "../version.js";
import { usageError, type Command } from "./support/command.js";
import { settleTextFlags } from "./support/settle-flags.js";

/** By name, in the order of the help. */
export type Commands = ReadonlyMap<string, () => Promise<{ command: Command }>>;

export async function runCli(args: string[], commands: Commands): Promise<void> {
  const cli = settleTextFlags(yargs(args))
    .scriptName("d2git")
    .locale("en")
    .usage("Git for Diablo II mods.\n\nUsage: $0 <command> [options]")
    // A row may be called 007.
    .parserConfiguration({ "parse-numbers": false, "parse-positional-numbers": false, "dot-notation": false })
    .option("color", { type: "boolean", hidden: true })
    .version(VERSION)
    .alias("help", "h")
    // Asking for the width takes time, so the help is wrapped only when it will be shown.
    .wrap(args.some((arg) => /^(--help|-h|help)$/.test(arg)) ? Math.min(process.stdout.columns || 100, 110) : null)
    .strict()
    .recommendCommands()
    .demandCommand(1, "Name a command.")
    .exitProcess(false)
    .fail((message, error) => {
      if (error && error.name !== "YError") throw error;
      throw usageError(message ?? error.message);
    });

  // Only help and completion need every command loaded.
  const named = commands.get(args[0] ?? "");
  for (const { command } of await Promise.all((named ? [named] : [...commands.values()]).map((load) => load()))) {
    command(cli);
  }
  if (!named) {
    cli
      .completion("completion", "Print a completion script for bash or zsh")
      .example("$0 open", "Do it all with buttons, in your browser")
      .example("$0 install", "Set this clone up")
      .example("$0 doctor", "Prove that diffs, merges and the hook work")
      .example("$0 resolve --help", "Show a command's flags and examples");
  }
  await cli.parseAsync();
}
