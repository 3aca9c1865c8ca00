import { InputError } from "../errors.js";
import type { Mod } from "../mod/mod.js";
import { graphicsEntries } from "../operations/site/bulk.js";
import { EXIT } from "../platform/process.js";
import { bulkOptions, deliver } from "./support/bulk.js";
import { defineCommand } from "./support/command.js";
import { modNamedBy, type ModOptions } from "./support/mod-options.js";

export const command = defineCommand({
  usage: "bulk-set-and-unique <input> <output>",
  summary: "Turn a list of item names and graphics into entries for sets.json or uniques.json",
  options: (cli) =>
    bulkOptions(cli, "File with a name, a tab and an asset path on each line").example(
      "$0 bulk-set-and-unique list.txt entries.json",
      "Write one JSON entry for each line",
    ),
  run(options) {
    deliver(graphicsEntries(modIfAny(options), options.input), options.output);
    // An entry may come before its item, so an unknown name is no failure.
    return EXIT.fine;
  },
});

function modIfAny(options: ModOptions): Mod | undefined {
  try {
    return modNamedBy(options);
  } catch (error) {
    if (error instanceof InputError && options.workspace === undefined) return undefined;
    throw error;
  }
}
