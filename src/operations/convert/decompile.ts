import { InputError } from "../../errors.js";
import type { TomlForm } from "../../formats/file-kind.js";
import { FILE_KINDS, formatOf, TOML_FORMS } from "../../formats/kind.js";
import { isSavePath } from "../../formats/save/kind.js";
import { TABLE_TOML } from "../../formats/toml/form.js";
import { characterToToml, isCharacter } from "../../saves/character-toml.js";
import { modFinder } from "../saves/save-mods.js";
import type { Conversion } from "./pairs.js";

const ENDING = /\.[^./]*$/;
// A mod's folder holds some prose too.
const PROSE_FILE = /(^|\/)(read ?me|licen[cs]e|change ?log|credits)[^/]*$/i;

const formOf = (path: string): TomlForm => FILE_KINDS[formatOf(path, [])].toml ?? TABLE_TOML;
const isSource = (path: string): boolean => [formOf(path).ending, ".d2s"].some((it) => path.toLowerCase().endsWith(it));

export function toToml(workspace: string | undefined): Conversion {
  const modsFor = modFinder(workspace);
  return {
    sourceEndings: TOML_FORMS.map(({ ending }) => ending),
    targetName: (path) => (isSource(path) && !PROSE_FILE.test(path) ? path.replace(ENDING, ".toml") : undefined),
    convert(bytes, file) {
      if (isCharacter(bytes) || /\.d2s$/i.test(file)) return characterToToml(bytes, file, modsFor(file));
      if (isSavePath(file))
        throw new InputError('of saves, only characters can be edited; read this one with "d2git save show"', { file });
      return formOf(file).write(bytes, file);
    },
  };
}
