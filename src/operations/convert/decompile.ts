import { InputError } from "../../errors.js";
import { isSavePath } from "../../formats/save/kind.js";
import { requireTable } from "../../formats/table/recognize.js";
import { parseTable } from "../../formats/table/table.js";
import { tableToToml } from "../../formats/toml/write.js";
import { characterToToml, isCharacter } from "../../saves/character-toml.js";
import { modFinder } from "../saves/save-mods.js";
import type { Conversion } from "./pairs.js";

const SOURCE_FILE = /\.(txt|d2s)$/i;
// A mod's folder holds some prose too.
const PROSE_FILE = /(^|\/)(read ?me|licen[cs]e|change ?log|credits)[^/]*$/i;

export function toToml(workspace: string | undefined): Conversion {
  const modsFor = modFinder(workspace);
  return {
    sourceEnding: ".txt",
    targetName: (path) =>
      SOURCE_FILE.test(path) && !PROSE_FILE.test(path) ? path.replace(SOURCE_FILE, ".toml") : undefined,
    convert(bytes, file) {
      if (isCharacter(bytes) || /\.d2s$/i.test(file)) return characterToToml(bytes, file, modsFor(file));
      if (isSavePath(file))
        throw new InputError('of saves, only characters can be edited; read this one with "d2git save show"', { file });
      return tableToToml(requireTable(parseTable(bytes, file), file));
    },
  };
}
