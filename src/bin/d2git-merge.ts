import "./prelude.js";
import { runMergeDriver } from "../drivers/merge.js";
import { runMain } from "../platform/process.js";

void runMain(runMergeDriver);
