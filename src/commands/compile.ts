import type { Command } from "./support/command.js";

// Not built yet.
export const command: Command = (cli) => cli;
