import { runHook } from "../commands/linting/hook.js";
import { runMain } from "../commands/support/process.js";

void runMain(runHook);
