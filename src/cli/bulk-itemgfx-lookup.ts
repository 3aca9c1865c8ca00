import { lookUpGraphics } from "../operations/site/bulk.js";
import { bulkOptions, deliver } from "./support/bulk.js";
import { defineCommand } from "./support/command.js";
import { modNamedBy } from "./support/mod-options.js";

export const command = defineCommand({
  usage: "bulk-itemgfx-lookup <input> <output>",
  summary: "Turn a list of item codes into the paths of their graphics",
  options: (cli) =>
    bulkOptions(cli, "File with one item code a line").example(
      "$0 bulk-itemgfx-lookup codes.txt assets.txt",
      "Write each code's asset path, a tab and the code",
    ),
  run: (options) => deliver(lookUpGraphics(modNamedBy(options), options.input), options.output),
});
