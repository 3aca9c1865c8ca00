import { runMergeDriver } from "../commands/merging/driver.js";
import { runMain } from "../commands/support/process.js";

void runMain(runMergeDriver);
