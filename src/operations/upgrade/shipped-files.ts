// The mod's files, each with the game's two versions of it.
import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { kindsAmong, type FileKind } from "../../formats/kind.js";
import { GRAPHICS_INDEXES } from "../../game/schema/graphics.js";
import type { Mod } from "../../mod/mod.js";
import { STRINGS } from "../../mod/strings/files.js";
import { readFile } from "../../platform/disk.js";
import { blobsIn, type UnmergedFile } from "../../platform/git/merge-state.js";
import { storeBytes } from "../../platform/git/staging.js";
import { countOf, listOf, listSome } from "../../text/terminal.js";
import { once, remember } from "../../util/remember.js";
import { storeFiles } from "./merged-files.js";
import { valuesOnlyIn } from "./names.js";
import type { PatchFiles } from "./patch-files.js";
import { withLackingEntries, withNewColumnsOnly } from "./stand-ins.js";

export interface ShippedFile extends UnmergedFile {
  kind: FileKind;
  /** Which of the patches have a version of it. */
  isIn: { old: boolean; new: boolean };
}

export interface Patches {
  old: PatchFiles;
  new: PatchFiles;
}

/** A file on disk, or bytes that were made up. */
type Content = string | Uint8Array | undefined;

const indexAt = (path: string): boolean => GRAPHICS_INDEXES.some((index) => path.toLowerCase().endsWith(index.path));
const hasEntries = (path: string, kind: FileKind): boolean =>
  kind === "strings" || indexAt(path) || path.toLowerCase().endsWith("hd/character/monsters.json");

/** The game's versions are stored in git. `overNew` is each set of the mod's tables over the new patch. */
export function shippedFiles(
  root: string,
  head: string,
  overNew: readonly Mod[],
  patches: Patches,
  columnsOnly: boolean,
): ShippedFile[] {
  const { source } = overNew[0]!.workspace;
  const stringTests = new Map<Mod, (key: string, id: unknown) => boolean>();
  const found = [...kindsAmong(source.paths)].flatMap(([path, kind]) => {
    const mod = overNew.find(({ workspace: { tablePaths, location } }) =>
      kind === "table" ? [...tablePaths.values()].includes(path) : path.startsWith(location.dataFolder),
    );
    if (!mod || (columnsOnly && kind !== "table")) return [];
    const [before, after] = [patches.old, patches.new].map((patch) => patch.counterpartOf(mod, path, kind));
    const file = { path, kind, isIn: { old: before !== undefined, new: after !== undefined } };
    const versions = ((): { base?: Content; theirs?: Content } | undefined => {
      if (!after) return { base: before };
      if (!before && hasEntries(path, kind)) {
        const isWanted =
          kind === "strings" ? remember(stringTests, mod, () => stringsWantedBy(mod, patches)) : () => true;
        return withLackingEntries(path, { ours: source.read(path), theirs: readFile(after) }, isWanted) ?? {};
      }
      // A table that is new to the game and that the mod ships too is one that both added.
      if (!before) return kind === "table" && !columnsOnly ? { theirs: after } : {};
      const bytes = [readFile(before), readFile(after)];
      // A mod may have thousands of JSON files, and nothing refers to them by number.
      if (Buffer.compare(bytes[0]!, bytes[1]!) === 0)
        return kind === "json" ? undefined : { base: before, theirs: before };
      return { base: before, theirs: columnsOnly ? withNewColumnsOnly(path, bytes, mod, patches.new.main) : after };
    })();
    return versions ? { ...file, ...versions } : [];
  });

  const onDisk = [...new Set(found.flatMap(({ base, theirs }) => [base, theirs]))].filter(
    (it) => typeof it === "string",
  );
  const ids = storeFiles(root, onDisk);
  const idOf = (content: Content): string | undefined =>
    typeof content === "string" ? ids[onDisk.indexOf(content)] : content && storeBytes(root, content);
  const blobs = blobsIn(root, head);
  return found.map((file) => {
    const { mode, id } = blobs.get(file.path)!;
    return { ...file, mode, base: idOf(file.base), ours: id, theirs: idOf(file.theirs) };
  });
}

/**
 * Which of the game's strings a mod should be given. Where it has one's id under another key, it may have renamed that
 * string, and saves hold the ids of runewords. So that id is only taken from it for a key that the patch brought.
 */
function stringsWantedBy(mod: Mod, patches: Patches): (key: string, id: unknown) => boolean {
  const own = mod.files(STRINGS).flatMap((file) => (mod.owns(file) && file.strings?.entries) || []);
  const [keys, ids] = ["Key", "id"].map((member) => new Set(own.map((entry) => entry[member])));
  const [before, after] = [patches.old, patches.new].map(({ main }) =>
    once(
      () =>
        new Set(
          main.ownTables.flatMap(
            (name) =>
              main
                .table(name)
                ?.table.rows.join("\t")
                .match(/[^\t]+/g) ?? [],
          ),
        ),
    ),
  );
  return (key, id) => !keys!.has(key) && (!ids!.has(id) || (after!().has(key) && !before!().has(key)));
}

export function passedOver(shipped: readonly ShippedFile[], patches: Patches): string[] {
  const notice = (reason: string, fits: (file: ShippedFile) => boolean): string[] => {
    const names = shipped.filter(fits).map(({ path }) => basename(path));
    return names.length > 0 ? [`${reason}: ${listSome(names)}`] : [];
  };
  return [
    ...notice(
      `${patches.new.name} no longer has these, so they are left as they are`,
      ({ isIn, kind }) => (kind === "table" || kind === "tbl") && isIn.old && !isIn.new,
    ),
    ...notice(
      `${patches.old.name} lacks these, so they get the entries that they lack, but no changes to the others`,
      ({ isIn, kind, theirs }) => kind !== "table" && !isIn.old && theirs !== undefined,
    ),
    ...notice(
      `${patches.old.name} lacks these, so they are left as they are`,
      ({ isIn, path, kind }) => kind !== "table" && !isIn.old && isIn.new && !hasEntries(path, kind),
    ),
  ];
}

/** Says once which of the mod's files hide the game's, and cannot be given what the patch added. */
export function filesToExtract(shipped: readonly ShippedFile[], mod: Mod, patches: Patches): string[] {
  const [old, patched] = [patches.old.under(mod), patches.new.under(mod)];
  const absent = shipped.filter(({ isIn }) => !isIn.new);
  const lacks = GRAPHICS_INDEXES.flatMap(({ table, column, path }) => {
    const count = valuesOnlyIn(patched, old, table, column).length;
    return count > 0 && absent.some((file) => file.path.toLowerCase().endsWith(path)) ? { path, count } : [];
  });
  const hasNoStrings =
    shipped.some(({ kind }) => kind === "strings") && !shipped.some(({ kind, isIn }) => kind === "strings" && isIn.new);
  const files = [
    ...new Set(lacks.map(({ path }) => `data/${path}`)),
    ...(hasNoStrings ? ["data/local/lng/strings"] : []),
  ];
  if (files.length === 0) return [];
  const count = lacks.reduce((sum, lack) => sum + lack.count, 0);
  const harms = [
    ...(count > 0
      ? [`graphics for the patch's ${countOf(count, "new item or missile", "new items and missiles")}`]
      : []),
    ...(hasNoStrings ? ["the patch's new strings"] : []),
  ];
  return [
    `The mod's own files hide the game's, so it lacks ${listOf(harms, "and")}. Extract ${listOf(files, "and")} from the game into ${patches.new.home}, take the upgrade back, and start it again.`,
  ];
}
