import { lookUpCodes } from "../operations/site/bulk.js";
import { bulkOptions, deliver } from "./support/bulk.js";
import { defineCommand } from "./support/command.js";
import { modNamedBy } from "./support/mod-options.js";

export const command = defineCommand({
  usage: "bulk-code-lookup <input> <output>",
  summary: "Turn a list of item names into item codes",
  options: (cli) =>
    bulkOptions(cli, "File with one item name a line").example(
      "$0 bulk-code-lookup names.txt codes.txt",
      "Write each name's code, a tab and the name",
    ),
  run: (options) => deliver(lookUpCodes(modNamedBy(options), options.input), options.output),
});
