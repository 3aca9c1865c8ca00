#!/usr/bin/env node
import { runHook } from "../commands/support/hook.js";
import { runMain } from "../commands/support/process.js";

await runMain(runHook);
