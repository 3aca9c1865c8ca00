import "./prelude.js";
import { runDiffDriver } from "../drivers/diff.js";

void runDiffDriver(process.argv.slice(2));
