import { runMain } from "../commands/support/process.js";
import { runTextconv } from "../commands/diffing/textconv.js";

void runMain(runTextconv);
