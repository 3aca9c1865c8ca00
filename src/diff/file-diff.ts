import { InputError, messageOf } from "../errors.js";
import { FILE_KINDS, formatOf, isBinaryFormat, readSheet } from "../formats/kind.js";
import type { Sheet } from "../formats/sheet.js";
import { asBuffer, decodeText } from "../formats/table/encoding.js";
import type { Table } from "../formats/table/table.js";
import { parseVersions } from "../formats/table/versions.js";
import { countOf } from "../text/terminal.js";
import { findChanges, shownRows, type Changes, type RowChange } from "./changes.js";
import { compareJson, type EntryChange } from "./json-entries.js";
import { lineDiff } from "./line-diff.js";
import { noteColumns } from "./notes/columns.js";
import {
  noteBlankRows,
  noteJsonLayout,
  noteMixedLineEnds,
  noteQuotes,
  noteStorage,
  noteTrailingTabs,
} from "./notes/form.js";
import { noteMovedRows } from "./notes/moves.js";
import { noteRenumbering } from "./notes/numbers.js";
import { identityOfSheets, withoutRows, type ConfiguredKeys } from "./sheet.js";

/** Two versions of a file. A new file has no `before`, a removed one no `after`. */
export interface FilePair {
  oldPath: string;
  path: string;
  before: Uint8Array | undefined;
  after: Uint8Array | undefined;
}

export interface FileDiff {
  oldPath: string;
  path: string;
  status: "added" | "removed" | "changed";
  /** Set where git would call the file renamed or copied. */
  origin?: "rename" | "copy";
  /** What was done to the file as a whole, one line each. */
  notes: string[];
  /** Absent for a file that is neither a table nor a string file. It has `entries` or `lines` instead. */
  changes?: Changes;
  /** For any other JSON. */
  entries?: EntryChange[] | undefined;
  /** Beside `entries`: the lines of both versions. */
  texts?: [before: Table | undefined, after: Table | undefined];
  /** The rows of `changes` that the notes do not account for. */
  rows: RowChange[];
  lines: string[];
  /** Past d2git's limits, so that there is only a note. */
  isUnread?: true;
}

type Description = Pick<FileDiff, "notes" | "changes"> & Partial<FileDiff>;

/** Says something whenever the bytes differ, whatever they are. */
export function diffFile(pair: FilePair, keys?: ConfiguredKeys): FileDiff {
  try {
    const format = formatOf(pair.path, [pair.before, pair.after]);
    return complete(pair, FILE_KINDS[format].holds === "tree" ? describeEntries(pair) : describeRows(pair, keys));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return diffByLine(pair, error.message);
  }
}

/** A plain line diff. `reason` says why there is no better one. */
export function diffByLine(pair: FilePair, reason: string): FileDiff {
  const sizes = `${pair.before?.length ?? 0} and ${pair.after?.length ?? 0} bytes`;
  if (!differ(pair)) return complete(pair, { notes: [] });
  if (isBinaryFormat(pair.path)) return complete(pair, { notes: [`binary files differ (${sizes}): ${reason}`] });
  try {
    const [before, after] = parseLines(pair);
    if ([before, after].some(isBinary)) return complete(pair, { notes: [`binary files differ (${sizes})`] });
    const notes = [`shown by line: ${reason}`, ...(before && after ? noteStorage(before, after) : [])];
    return complete(pair, { notes, lines: lineDiff(before, after) });
  } catch (error) {
    return { ...complete(pair, { notes: [`the files differ (${sizes}), but ${messageOf(error)}`] }), isUnread: true };
  }
}

export function withOrigin(diff: FileDiff, origin: "rename" | "copy"): FileDiff {
  return {
    ...diff,
    origin,
    notes: [`${origin === "copy" ? "copied" : "renamed"} from ${diff.oldPath}`, ...diff.notes],
  };
}

/** Going by the first line only, since a table with a stray NUL in a cell is still worth reading. */
function isBinary(file: Table | undefined): boolean {
  return file?.columns.some((text) => /\p{Cc}/u.test(text.replaceAll("\r", ""))) ?? false;
}

export function differ({ before, after }: Pick<FilePair, "before" | "after">): boolean {
  return !before || !after || !asBuffer(before).equals(after);
}

function complete(pair: FilePair, { notes, changes, lines = [], ...rest }: Description): FileDiff {
  const { oldPath, path, before, after } = pair;
  const status = !before ? "added" : !after ? "removed" : "changed";
  const rows = changes ? shownRows(changes) : [];
  if (notes.length + rows.length + lines.length + (rest.entries?.length ?? 0) === 0 && differ(pair)) {
    const form = isBinaryFormat(path) ? "its layout" : "spacing, line ends";
    notes.push(status === "changed" ? `only ${form} or encoding changed` : "the file is empty");
  }
  return { oldPath, path, status, notes, changes, rows, lines, ...rest };
}

/** An empty file has no lines, just as an absent one. */
function parseLines({ before, after }: FilePair): (Table | undefined)[] {
  const parsed = parseVersions([before, after].flatMap((bytes) => (bytes?.length ? [bytes] : [])));
  return [before, after].map((bytes) => (bytes?.length ? parsed.shift() : undefined));
}

function describeEntries(pair: FilePair): Description {
  const [before, after] = parseLines(pair);
  const [oldText, newText] = [pair.before, pair.after].map((bytes) =>
    bytes?.length ? decodeText(bytes).text : undefined,
  );
  if (oldText === undefined && newText === undefined) return { notes: [] };
  const { entries, notes } = compareJson(oldText, newText);
  const storage = before && after ? noteStorage(before, after) : [`the whole content ${after ? "added" : "removed"}`];
  return { notes: [...storage, ...notes], entries, texts: [before, after] };
}

function describeRows(pair: FilePair, keys: ConfiguredKeys | undefined): Description {
  const [oldLines, newLines] = isBinaryFormat(pair.path) ? [] : parseLines(pair);
  const before = pair.before?.length ? readSheet(pair.oldPath, pair.before, oldLines) : undefined;
  const after = pair.after?.length ? readSheet(pair.path, pair.after, newLines) : undefined;
  const either = after ?? before;
  if (!either) return { notes: [] };
  if (before && before.kind !== either.kind) throw new InputError("a table and a string file have no rows in common");

  const sheets = [before ?? withoutRows(either), after ?? withoutRows(either)] as const;
  const changes = findChanges(...sheets, identityOfSheets(pair.path, sheets, keys));
  if (!before || !after) return { changes, notes: [noteWholeFile(either, !before), ...noteBlankRows(changes)] };
  const notes = [
    ...(oldLines && newLines ? noteStorage(oldLines, newLines) : []),
    ...noteColumns(changes),
    ...noteQuotes(changes),
    ...(either.kind === "table" && oldLines && newLines
      ? [...noteMixedLineEnds(changes, oldLines, newLines), ...noteTrailingTabs(changes)]
      : noteJsonLayout(changes)),
    ...noteBlankRows(changes),
    ...noteMovedRows(changes),
    ...noteRenumbering(changes),
  ];
  return { changes, notes };
}

function noteWholeFile({ columns, rows }: Sheet, isNew: boolean): string {
  return `${countOf(columns.length, "column")} and ${countOf(rows.length, "row")} ${isNew ? "added" : "removed"}`;
}
