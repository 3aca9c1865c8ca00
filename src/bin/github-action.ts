import { runAction } from "../cli/github-action.js";
import { runMain } from "../platform/process.js";

void runMain(runAction);
