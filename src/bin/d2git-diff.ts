#!/usr/bin/env node
import { runDiffDriver } from "../commands/diff-driver.js";

await runDiffDriver(process.argv.slice(2));
