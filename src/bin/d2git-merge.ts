import { runMergeDriver } from "../drivers/merge.js";
import { exitPromptly, runMain } from "../platform/process.js";

void runMain(runMergeDriver).then(exitPromptly);
