import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { fileNameOf } from "../../formats/paths.js";
import { decodeText } from "../../formats/table/encoding.js";
import { serializeTable } from "../../formats/table/table.js";
import { decodeToml } from "../../formats/toml/document.js";
import { tableFromToml } from "../../formats/toml/read.js";
import { readFile } from "../../platform/disk.js";
import { characterFromToml, isCharacterToml } from "../../saves/character-toml.js";
import { modFinder } from "../saves/save-mods.js";
import type { Conversion } from "./pairs.js";

const TOML_FILE = /\.toml$/i;

export function fromToml(workspace: string | undefined): Conversion {
  const modsFor = modFinder(workspace);
  return {
    sourceEnding: ".toml",
    targetName(path, file) {
      if (!TOML_FILE.test(path) || fileNameOf(path) === CONFIG_FILE) return undefined;
      return path.replace(TOML_FILE, isCharacterToml(decodeText(readFile(file)).text) ? ".d2s" : ".txt");
    },
    convert(bytes, file, notices) {
      const text = decodeToml(bytes, file);
      return isCharacterToml(text) ? characterFromToml(text, file, modsFor(file)) : compileTable(text, file, notices);
    },
  };
}

function compileTable(text: string, file: string, notices: string[]): Uint8Array {
  const { table, assumedEncoding } = tableFromToml(text, file);
  if (assumedEncoding) {
    notices.push(
      `${file} states no encoding, so its table is CP949 (Korean), as d2txt's are. ` +
        "To choose, make encoding = 'utf-8', 'windows-1252' or 'cp949' its first line.",
    );
  }
  return serializeTable(table, file);
}
