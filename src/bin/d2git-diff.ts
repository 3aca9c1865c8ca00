#!/usr/bin/env node
import { runDiffDriver } from "../commands/diff-driver.js";

runDiffDriver(process.argv.slice(2));
