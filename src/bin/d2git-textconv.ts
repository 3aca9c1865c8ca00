#!/usr/bin/env node
import { runMain } from "../commands/support/process.js";
import { runTextconv } from "../commands/textconv.js";

await runMain(runTextconv);
