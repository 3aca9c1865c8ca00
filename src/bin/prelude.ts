// Runs before any library is loaded.
import { guardStandardStreams } from "../platform/standard-streams.js";

if (process.platform === "win32") guardStandardStreams();
