import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { formOfToml } from "../../formats/kind.js";
import { fileNameOf } from "../../formats/paths.js";
import { decodeText } from "../../formats/table/encoding.js";
import { decodeToml } from "../../formats/toml/document.js";
import { readFile } from "../../platform/disk.js";
import { characterFromToml, isCharacterToml } from "../../saves/character-toml.js";
import { modFinder } from "../saves/save-mods.js";
import type { Conversion } from "./pairs.js";

const TOML_FILE = /\.toml$/i;

export function fromToml(workspace: string | undefined): Conversion {
  const modsFor = modFinder(workspace);
  return {
    sourceEndings: [".toml"],
    targetName(path, file) {
      if (!TOML_FILE.test(path) || fileNameOf(path) === CONFIG_FILE) return undefined;
      const { text } = decodeText(readFile(file));
      return path.replace(TOML_FILE, isCharacterToml(text) ? ".d2s" : formOfToml(text).ending);
    },
    convert(bytes, file, notices) {
      const text = decodeToml(bytes, file);
      return isCharacterToml(text)
        ? characterFromToml(text, file, modsFor(file))
        : formOfToml(text).read(text, file, notices);
    },
  };
}
