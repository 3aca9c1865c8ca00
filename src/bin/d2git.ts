import { runCli } from "../commands/cli.js";
import { runMain } from "../commands/support/process.js";

void runMain(runCli);
