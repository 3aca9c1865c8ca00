import { requireTable } from "../table/recognize.js";
import { parseTable } from "../table/table.js";
import { tableToToml } from "../toml/write.js";
import { defineCommand } from "./support/command.js";
import { convertPairs, withPairs, type Conversion } from "./support/convert-pairs.js";

const TABLE_FILE = /\.txt$/i;
// A mod's folder holds some prose too.
const PROSE_FILE = /(^|\/)(read ?me|licen[cs]e|change ?log|credits)[^/]*$/i;

const TO_TOML: Conversion = {
  sourceEnding: ".txt",
  targetName: (path) =>
    TABLE_FILE.test(path) && !PROSE_FILE.test(path) ? path.replace(TABLE_FILE, ".toml") : undefined,
  convert: (bytes, file) => tableToToml(requireTable(parseTable(bytes, file), file)),
};

export const command = defineCommand({
  usage: "decompile <paths..>",
  summary: "Convert tables to TOML",
  options: (cli) =>
    withPairs(cli, "TXT TOML")
      .example("$0 decompile skills.txt skills.toml", "One table")
      .example("$0 decompile data/global/excel toml", "Every table below a folder"),
  run: ({ paths }) => convertPairs(paths, TO_TOML),
});
