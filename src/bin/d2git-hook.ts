import { runHook } from "../drivers/hook.js";
import { exitPromptly, runMain } from "../platform/process.js";

void runMain(runHook).then(exitPromptly);
