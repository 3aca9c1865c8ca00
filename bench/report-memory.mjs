// Loaded into a measured process, to leave its peak memory behind, in kilobytes.
import { existsSync, readFileSync, writeFileSync } from "node:fs";

// On Linux, maxRSS starts from the parent's.
const STATUS = "/proc/self/status";
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1] : process.resourceUsage().maxRSS;

process.on("exit", () => writeFileSync(process.env.PEAK_MEMORY_FILE, String(peak())));
