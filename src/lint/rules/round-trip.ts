import type { InputError } from "../../errors.js";
import { FILE_KINDS } from "../../formats/kind.js";
import type { Table } from "../../formats/table/table.js";
import { checkRowsRoundTrip } from "../../formats/toml/round-trip.js";
import type { ModFile } from "../../mod/files/mod-file.js";
import type { FileSource } from "../../mod/files/source.js";
import { STRINGS } from "../../mod/strings/files.js";
import { remember } from "../../util/remember.js";
import type { Repair } from "../repair.js";
import type { Report } from "../problem.js";
import type { ChangeRule, StateRule } from "../rule.js";

/** By name. Twin tables have most rows in common, and each needs one test. */
const provenTables = new WeakMap<FileSource, Map<string, Table[]>>();

/** Diffs are only as trustworthy as the conversion, so each file that a commit changes is put to the test. */
export const roundTrip: ChangeRule = {
  name: "File/RoundTrip",
  action: "error",
  compare({ mod, parents }, report) {
    const changed = mod.ownTables.filter((name) => parents.every((parent) => parent.hasOtherFile(name)));
    const byName = remember(provenTables, mod.workspace.source, () => new Map<string, Table[]>());
    for (const file of changed.flatMap((name) => mod.files(name))) {
      const [table, proven] = [file.table?.table, remember(byName, file.name, () => [])];
      if (!table || proven.includes(table)) continue;
      const error = checkRowsRoundTrip(table, file.path, parents[0]?.mod.file(file.name)?.table?.table, ...proven);
      if (!error) proven.push(table);
      else reportUnfaithful(file, error, report);
    }
    for (const file of parents.every((parent) => parent.hasOtherFile(STRINGS)) ? mod.files(STRINGS) : []) {
      const { toml } = FILE_KINDS[file.kind];
      const isChanged = toml && mod.owns(file) && parents.every((parent) => parent.hasOtherFile(file.name));
      if (!isChanged || file.content.unreadable) continue;
      const before = parents[0]?.mod.file(file.name);
      const previous = before && !before.content.unreadable ? before.origin.read() : undefined;
      const error = toml.checkRoundTrip(file.origin.read(), file.path, previous);
      if (error) reportUnfaithful(file, error, report);
    }
  },
};

function reportUnfaithful({ name, path }: ModFile, { place, reason }: InputError, report: Report): void {
  report({ file: name, path, line: place.line }, `d2git cannot show this file faithfully: ${reason}.`);
}

/** What a binary string file has beside its strings, such as the hash table that the game finds them by. */
export const structure: StateRule = {
  name: "File/Structure",
  action: "error",
  checks: (mod) =>
    mod
      .files(STRINGS)
      .filter(({ kind }) => FILE_KINDS[kind].flawOf)
      .map(({ name }) => ({
        reads: [{ file: name }],
        run: (state, report) => state.files(name).forEach((file) => checkStructure(file, report)),
      })),
};

function checkStructure({ name, path, kind, content, origin }: ModFile, report: Report): void {
  const flaw = content.unreadable ? undefined : FILE_KINDS[kind].flawOf!(origin.read());
  if (!flaw) return;
  const message = `The strings are whole, but ${flaw.reason}.`;
  const repair = (): Repair => ({ description: "Write the file anew", file: path, edit: { kind: "rebuild" } });
  report(
    { file: name, path },
    { message, repair, isMild: flaw.isMild === true, label: flaw.isMild ? "mild" : "grave" },
  );
}
