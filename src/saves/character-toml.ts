// Characters for `d2git decompile` and `d2git compile`. Neither needs tables. Given the workspaces near the file,
// they also handle a mod's own attribute widths and level limit, and convert items between versions.
import type { Mod } from "../mod/mod.js";
import { SaveFault } from "./binary/bits.js";
import { compileCharacter } from "./edit/compile.js";
import { decompileCharacter } from "./edit/decompile.js";
import { FORMAT_KEY } from "./edit/format.js";
import { problemsError } from "./read.js";

export { isCharacter } from "./binary/header.js";

const FORMAT_LINE = new RegExp(`^\\s*["']?${FORMAT_KEY}["']?\\s*=`, "m");

/** The key must stand before any section, where a table's column of that name cannot. */
export const isCharacterToml = (text: string): boolean => FORMAT_LINE.test(text.split(/^[ \t]*\[/m, 1)[0]!);

export function characterToToml(bytes: Uint8Array, file?: string, mods: readonly Mod[] = []): string {
  try {
    return decompileCharacter(bytes, mods);
  } catch (error) {
    throw error instanceof SaveFault ? problemsError([error], file) : error;
  }
}

export function characterFromToml(text: string, file?: string, mods: readonly Mod[] = []): Uint8Array {
  return compileCharacter(text, file, mods);
}
