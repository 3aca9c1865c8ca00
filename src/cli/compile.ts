import { fromToml } from "../operations/convert/compile.js";
import { defineCommand } from "./support/command.js";
import { runConversion, withPairs } from "./support/convert.js";

export const command = defineCommand({
  usage: "compile <paths..>",
  summary: "Convert TOML, d2git's or d2txt's, back to tables, .tbl files and characters",
  options: (cli) =>
    withPairs(cli, "TOML TXT")
      .example("$0 compile skills.toml skills.txt", "One table")
      .example("$0 compile toml data/global/excel", "Every TOML file below a folder")
      .example("$0 compile patchstring.toml patchstring.tbl", "The classic game's strings")
      .example("$0 compile Tester.toml Tester.d2s", "A character"),
  run: ({ paths, workspace }) => runConversion(paths, fromToml(workspace)),
});
