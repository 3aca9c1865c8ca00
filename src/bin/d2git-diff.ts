import { runDiffDriver } from "../commands/diffing/driver.js";

void runDiffDriver(process.argv.slice(2));
