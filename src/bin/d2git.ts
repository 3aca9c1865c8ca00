import "./prelude.js";
import { runCli } from "../cli/cli.js";
import { COMMANDS } from "../cli/commands.js";
import { isDoubleClick } from "../platform/double-click.js";
import { runMain } from "../platform/process.js";

void runMain(async (args) =>
  isDoubleClick(args) ? (await import("../cli/double-click.js")).runDoubleClick(args) : runCli(args, COMMANDS),
);
