import { runHook } from "../drivers/hook.js";
import { putHelperThreadsLast } from "../platform/helper-threads.js";
import { exitPromptly, runMain } from "../platform/process.js";

putHelperThreadsLast();
void runMain(runHook).then(exitPromptly);
