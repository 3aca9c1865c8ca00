import { CONFIG_FILE } from "../config/config.js";
import { fileNameOf } from "../game/paths.js";
import { serializeTable } from "../table/table.js";
import { printable } from "../text/terminal.js";
import { decodeToml } from "../toml/document.js";
import { tableFromToml } from "../toml/read.js";
import { defineCommand } from "./support/command.js";
import { convertPairs, withPairs, type Conversion } from "./support/convert-pairs.js";
import { printError } from "./support/process.js";

const TOML_FILE = /\.toml$/i;

const FROM_TOML: Conversion = {
  sourceEnding: ".toml",
  targetName: (path) =>
    TOML_FILE.test(path) && fileNameOf(path) !== CONFIG_FILE ? path.replace(TOML_FILE, ".txt") : undefined,
  convert: compileTable,
};

export const command = defineCommand({
  usage: "compile <paths..>",
  summary: "Convert TOML, d2git's or d2txt's, back to tables",
  options: (cli) =>
    withPairs(cli, "TOML TXT")
      .example("$0 compile skills.toml skills.txt", "One table")
      .example("$0 compile toml data/global/excel", "Every TOML file below a folder"),
  run: ({ paths }) => convertPairs(paths, FROM_TOML),
});

function compileTable(bytes: Uint8Array, file: string): Uint8Array {
  const { table, assumedEncoding } = tableFromToml(decodeToml(bytes, file), file);
  if (assumedEncoding) {
    printError(
      `d2git: ${printable(file)} states no encoding, so its table is CP949 (Korean), as d2txt's are. ` +
        "To choose, make encoding = 'utf-8', 'windows-1252' or 'cp949' its first line.\n",
    );
  }
  return serializeTable(table, file);
}
