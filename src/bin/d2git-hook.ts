import "./prelude.js";
import { runHook } from "../drivers/hook.js";
import { runMain } from "../platform/process.js";

void runMain(runHook);
