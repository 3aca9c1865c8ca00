// Many mods keep a second copy of their tables, in excel/base/, and make most edits in both.
import { kindOf } from "../formats/kind.js";
import { fileNameOf } from "../formats/paths.js";
import { countOf } from "../text/terminal.js";
import { groupBy } from "../util/group-by.js";
import { shownCells, statusOf, type RowChange } from "./changes.js";
import type { FileDiff } from "./file-diff.js";
import { rowTitles } from "./row-titles.js";

export interface FoldedDiff extends FileDiff {
  /** The whole diff, of which `notes` and `rows` may hold only what its twin's does not. */
  whole: FileDiff;
  /** The file whose changes this one repeats, so that it has nothing to show. */
  sameAs?: FileDiff;
  /** Set where anything is left out. */
  isFolded?: true;
}

/** Puts each file's twins after it, and leaves out of them what it has shown. */
export function foldTwins(files: readonly FileDiff[]): FoldedDiff[] {
  const depth = ({ path }: FileDiff): number => path.split("/").length;
  const families = groupBy(files, ({ path }) => `${kindOf(path)} ${fileNameOf(path).toLowerCase()}`);
  const leaders = new Map(
    [...families.values()].map((family) => {
      const [first, ...twins] = family.toSorted((a, b) => depth(a) - depth(b) || a.path.length - b.path.length);
      return [first!, twins];
    }),
  );
  return files.flatMap((file) => {
    const twins = leaders.get(file);
    if (!twins) return [];
    const edits = twins.length > 0 ? editsOf(file) : [];
    return [{ ...file, whole: file }, ...twins.map((twin) => fold(twin, file, edits))];
  });
}

interface Edit {
  row: RowChange;
  title: string;
  /** Equal for the same edit to the same row, wherever that stands. */
  signature: string;
}

function editsOf({ changes, rows }: FileDiff): Edit[] {
  if (!changes) return [];
  const titleOf = rowTitles(changes);
  return rows.map((row) => {
    const cells = shownCells(changes, row).map(({ column, before, after }) => `${column.name}\t${before}\t${after}`);
    const title = titleOf(row);
    return { row, title, signature: [statusOf(changes, row), title, ...cells].join("\n") };
  });
}

/** What a file shows in place of rows. */
const textOf = ({ lines, entries }: FileDiff): string =>
  JSON.stringify([lines, entries?.map(({ names, values }) => [names, values])]);

function fold(twin: FileDiff, first: FileDiff, firstEdits: readonly Edit[]): FoldedDiff {
  const unfolded = { ...twin, whole: twin };
  if (twin.status !== first.status || twin.isUnread || textOf(twin) !== textOf(first)) return unfolded;
  const edits = editsOf(twin);
  const without = (some: readonly Edit[], others: readonly Edit[]): Edit[] => {
    const known = new Set(others.map(({ signature }) => signature));
    return some.filter(({ signature }) => !known.has(signature));
  };
  const own = without(edits, firstEdits);
  const ownTitles = new Set(own.map(({ title }) => title));
  const lacking = without(firstEdits, edits).filter(({ title }) => !ownTitles.has(title));
  const ownNotes = twin.notes.filter((note) => !first.notes.includes(note));
  const lackingNotes = first.notes.filter((note) => !twin.notes.includes(note));

  const differences = own.length + lacking.length + ownNotes.length + lackingNotes.length;
  if (differences === 0)
    return { ...unfolded, notes: [], rows: [], lines: [], entries: undefined, sameAs: first, isFolded: true };
  const shared = edits.length - own.length + twin.notes.length - ownNotes.length;
  if (shared <= lacking.length + lackingNotes.length) return unfolded;
  const notes = [
    `the same changes as ${first.path}, but for these`,
    ...ownNotes,
    ...lackingNotes.map((note) => `not here: ${note}`),
    ...(lacking.length > 0
      ? [`not here: the changes to ${countOf(lacking.length, "row")}: ${lacking.map(({ title }) => title).join("; ")}`]
      : []),
  ];
  return { ...unfolded, notes, rows: own.map(({ row }) => row), lines: [], entries: undefined, isFolded: true };
}
