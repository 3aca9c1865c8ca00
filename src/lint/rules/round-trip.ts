import type { Table } from "../../formats/table/table.js";
import { checkRowsRoundTrip } from "../../formats/toml/round-trip.js";
import type { FileSource } from "../../mod/files/source.js";
import { remember } from "../../util/remember.js";
import type { ChangeRule } from "../rule.js";

/** By name. Twin tables have most rows in common, and each needs one test. */
const provenTables = new WeakMap<FileSource, Map<string, Table[]>>();

/** Diffs are only as trustworthy as the conversion, so each table that a commit changes is put to the test. */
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
      else
        report(
          { file: file.name, path: file.path, line: error.place.line },
          `d2git cannot show this file faithfully: ${error.reason}.`,
        );
    }
  },
};
