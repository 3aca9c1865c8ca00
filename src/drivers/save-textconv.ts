import { readFileSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { messageOf } from "../errors.js";
import { fileNameOf } from "../formats/paths.js";
import { checkFileSize } from "../limits.js";
import type { Mod } from "../mod/mod.js";
import { modsIn } from "../operations/saves/save-mods.js";
import { askGit } from "../platform/git/run.js";
import { isDisabled } from "../platform/off-switch.js";
import { nearestMods, readWithBestTables } from "../saves/choose-tables.js";
import { describeSave } from "../saves/show/describe.js";
import { hexDump, saveAsDiffText } from "../saves/show/textconv.js";
import { printable } from "../text/terminal.js";

/** What git shows for a save. A failure here would end git's whole command, so each one becomes text. */
export function saveTextconv(file: string): string | Uint8Array {
  const note = (error: unknown): string => `# d2git: ${printable(messageOf(error))}\n`;
  let bytes: Uint8Array | undefined;
  try {
    bytes = readFileSync(file);
    checkFileSize(bytes.length);
    if (isDisabled()) return hexDump(bytes);
    let [mods, warning]: [Mod[], string] = [[], ""];
    try {
      mods = modsFor(file);
    } catch (error) {
      warning = note(error);
    }
    const { save, tables } = readWithBestTables(bytes, mods);
    return warning + saveAsDiffText(describeSave(save, tables).data, bytes);
  } catch (error) {
    return bytes ?? note(error);
  }
}

/** Git runs this in the repository's root. */
function modsFor(file: string): Mod[] {
  const mods = modsIn(".");
  const hasSeveralMods = new Set(mods.map(({ workspace }) => workspace.location.dataFolder)).size > 1;
  return hasSeveralMods ? nearestMods(mods, isAbsolute(file) ? trackedPathOf(file) : file) : mods;
}

/** An old version comes as a temporary file that keeps only its name. Both sides must be read with the same tables. */
function trackedPathOf(temporary: string): string {
  const records = (args: string[]): string[] => askGit(args)?.split("\0") ?? [];
  const namesakes = records(["ls-files", "-z"]).filter((path) => fileNameOf(path) === basename(temporary));
  const id = namesakes.length > 1 && askGit(["hash-object", "--no-filters", "--", temporary]);
  if (!id) return namesakes[0] ?? "";
  const pathspecs = namesakes.map((path) => `:(literal)${path}`);
  const committed = records([
    "log",
    "--all",
    "-z",
    "--format=",
    "--name-only",
    `--find-object=${id}`,
    "--",
    ...pathspecs,
  ]);
  const staged = namesakes.find((path) => askGit(["rev-parse", `:0:${path}`]) === id);
  return staged ?? (committed[0] || namesakes[0]!);
}
