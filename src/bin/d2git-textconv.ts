import "./prelude.js";
import { runMain } from "../platform/process.js";
import { runTextconv } from "../drivers/textconv.js";

void runMain(runTextconv);
