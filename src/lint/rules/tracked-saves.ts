import { fileNameOf } from "../../formats/paths.js";
import { isSavePath } from "../../formats/save/kind.js";
import type { FileSource } from "../../mod/files/source.js";
import type { Mod } from "../../mod/mod.js";
import { ModTree } from "../../mod/tree.js";
import type { StoredItem } from "../../saves/binary/item.js";
import { allItems } from "../../saves/binary/stored-save.js";
import { LAYOUT_TABLES } from "../../saves/binary/tables.js";
import { changesBetween, type Reading } from "../../saves/changes.js";
import { inOrderOfUse, nearestMods, tablesOf, usesBaseTables } from "../../saves/choose-tables.js";
import { problemText, readSave } from "../../saves/read.js";
import { countOf } from "../../text/terminal.js";
import type { Change, Parent } from "../change.js";
import type { Input } from "../input.js";
import type { ChangeRule } from "../rule.js";

const MOST_SHOWN_PER_SAVE = 3;

/** What can change the meaning of a save. In the tables with `columns`, so can the order of the rows. */
const READS: Input[] = [
  ...[...LAYOUT_TABLES, "runes", "playerclass"].map((file) => ({ file })),
  ...["magicprefix", "magicsuffix", "automagic", "rareprefix", "raresuffix"].map((file) => ({ file, columns: "name" })),
  { file: "uniqueitems", columns: "index" },
  { file: "setitems", columns: "index" },
  { file: "sets", columns: "index" },
  { file: "skills", columns: "charclass" },
];

export const trackedSaves: ChangeRule = {
  name: "Git/TrackedSaves",
  action: "error",
  compare(change, report) {
    const { workspace } = change.mod;
    const { source } = workspace;
    const saves = source.paths.filter(isSavePath);
    if (saves.length === 0 || !change.parents.some(hasOtherTables)) return;

    source.preload?.([...saves, ...READS.flatMap(({ file }) => workspace.tablePaths.get(file) ?? [])]);
    const mods = new ModTree(source, undefined, change.mod.settings).mods;
    for (const path of saves.filter((save) => belongsTo(change.mod, save, mods))) {
      const messages = harmToSave(path, change);
      const hidden = messages.length - MOST_SHOWN_PER_SAVE;
      if (hidden > 1) messages.splice(MOST_SHOWN_PER_SAVE, hidden, `${countOf(hidden, "more item")} would change too.`);
      for (const message of messages) report({ file: path, path }, message);
    }
  },
};

const hasOtherTables = (parent: Parent): boolean => parent.differsIn(READS);

/** Where a parent has the very same save, which the commit may have moved. */
function pathOfSameSave({ mod }: Parent, path: string, staged: FileSource): string | undefined {
  const { source } = mod.workspace;
  const id = staged.contentId?.(path);
  return source.paths.find((other) => source.contentId?.(other) === id);
}

function read(bytes: Uint8Array, mod: Mod): Reading {
  const tables = tablesOf(mod);
  return { save: readSave(bytes, tables), tables };
}

/** Of several mods a save belongs to the nearest, and there to `excel/` or to `excel/base/`. */
function belongsTo({ workspace: { location, source } }: Mod, path: string, mods: readonly Mod[]): boolean {
  const ofThisMod = nearestMods(mods, path).filter((it) => it.workspace.location.dataFolder === location.dataFolder);
  return (
    inOrderOfUse(ofThisMod, usesBaseTables(source.read(path)))[0]?.workspace.location.tableFolder ===
    location.tableFolder
  );
}

function harmToSave(path: string, { mod, parents, grandparent }: Change): string[] {
  const hasSameSave = (parent: Parent): boolean => pathOfSameSave(parent, path, mod.workspace.source) !== undefined;
  // In a merge, the side that brings the save has the tables that it was made with.
  const origins = parents.some(hasSameSave) ? parents.filter(hasSameSave) : parents;
  if (!origins.every(hasOtherTables)) return [];

  const harms = origins.map((parent) => harmSince(parent, path, mod));
  if (harms.some((messages) => messages.length === 0)) return [];
  const earlier = grandparent();
  const undoesHarm = earlier && hasSameSave(earlier) && isUnharmedSince(earlier, path, mod);
  return undoesHarm ? [] : harms[0]!;
}

function isUnharmedSince(parent: Parent, path: string, mod: Mod): boolean {
  const isSound = read(mod.workspace.source.read(path), parent.mod).save.faults.length === 0;
  return isSound && harmSince(parent, path, mod).length === 0;
}

function harmSince(parent: Parent, path: string, mod: Mod): string[] {
  const name = fileNameOf(path);
  const bytes = mod.workspace.source.read(path);
  const [before, after] = [read(bytes, parent.mod), read(bytes, mod)];
  const { source } = parent.mod.workspace;
  const oldPath = pathOfSameSave(parent, path, mod.workspace.source) ?? path;
  const committed = source.contentId?.(oldPath) && read(source.read(oldPath), parent.mod).save;

  // A save that only the new tables can read was made for them.
  const [fault] = after.save.faults;
  const wasSound = [before.save, committed].some((save) => save && save.faults.length === 0);
  if (fault) return wasSound ? [`${name} could no longer be read: ${problemText(fault)}.`] : [];
  if (before.save.faults.length > 0 || !committed) return [];

  // So was whatever the commit adds to a save, or changes in it.
  const oldItems = new Set(allItems(committed).map(identityOf));
  const keepsSkills = String(committed.skills) === String(before.save.skills);
  return changesBetween(before, after, parent)
    .filter(({ item }) => (item ? oldItems.has(identityOf(item)) : keepsSkills))
    .map(({ subject, fate }) => `${subject} in ${name} ${fate}.`);
}

function identityOf({ id, base, qualityRow, prefixes, suffixes, rareNames, stats }: StoredItem): string {
  return JSON.stringify([id, base.code, qualityRow, prefixes, suffixes, rareNames, stats]);
}
