import { toToml } from "../operations/convert/decompile.js";
import { defineCommand } from "./support/command.js";
import { runConversion, withPairs } from "./support/convert.js";

export const command = defineCommand({
  usage: "decompile <paths..>",
  summary: "Convert tables, .tbl files and characters to TOML",
  options: (cli) =>
    withPairs(cli, "TXT TOML")
      .example("$0 decompile skills.txt skills.toml", "One table")
      .example("$0 decompile data/global/excel toml", "Every table below a folder")
      .example("$0 decompile patchstring.tbl patchstring.toml", "The classic game's strings")
      .example("$0 decompile Tester.d2s Tester.toml", "A character"),
  run: ({ paths, workspace }) => runConversion(paths, toToml(workspace)),
});
