// Patch notes for players, before they take a format.
import { InputError } from "../../errors.js";
import { FILE_KINDS, kindOf } from "../../formats/kind.js";
import { NUMBERED_BY_ENGINE, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import { countOf, listOf, listSome } from "../../text/terminal.js";
import { titleOfTable } from "../../tooltip/changes/entry.js";
import { tellChanges, type Chapter } from "../../tooltip/changes/index.js";
import { Rewordings } from "../../tooltip/changes/strings.js";
import { Versions } from "../../tooltip/changes/versions.js";
import { groupBy } from "../../util/group-by.js";
import { countRows, shortNames, type Comparison } from "../comparison.js";
import type { FileDiff } from "../file-diff.js";
import { earlierMod, editedTables, mainModOf, tableIn, type Trees } from "../game-versions.js";
import { foldTwins } from "../twins.js";

export interface PlayerNotes {
  title: string;
  /** As HTML's `lang` has it. */
  language: string;
  chapters: Chapter[];
  /** One line for each part of the game with changes that there are no words for. */
  counted: string[];
  /** The files behind those, where the full notes show them. */
  countedPaths: string[];
  /** For the modder. */
  notices: string[];
}

export interface PlayerOptions {
  title?: string | undefined;
  language?: string | undefined;
  /** How many of the game's files that are no text differ. */
  otherFiles: number;
}

interface Count {
  title: string;
  count: number;
  unit: "change" | "move" | "file";
  names?: string[];
  paths: string[];
}

/** Where a row stands in these has a meaning of its own. */
const ORDERED = [...SAVED_BY_NUMBER, ...NUMBERED_BY_ENGINE, "cubemain", "treasureclassex"];
const OTHER_DATA = "Other game data";
const holdsStrings = ({ path }: FileDiff): boolean => FILE_KINDS[kindOf(path) ?? "table"].holds === "strings";

export function playerNotes(comparison: Comparison, trees: Trees, options: PlayerOptions): PlayerNotes {
  const { files } = comparison;
  const after = mainModOf(trees.after);
  const before = earlierMod(trees, after);
  const stringFiles = files.filter(holdsStrings);
  const paths = new Set(stringFiles.flatMap(({ path, oldPath }) => [path, oldPath]));
  const rewordings = new Rewordings(before, after, paths, options.language);
  const { text } = rewordings.after;
  if (options.language !== undefined && !text.languages.includes(text.language)) {
    const known = text.isEmpty ? "it has no strings" : `it has ${text.languages.join(", ")}`;
    throw new InputError(`the mod has no language "${options.language}"; ${known}`);
  }

  const versions = new Versions(rewordings.before, rewordings.after, editedTables(files, before, after));
  const { chapters, untold } = tellChanges(versions, rewordings);
  const fileOf = new Map(files.map((file) => [tableIn(file, before, after), file.path]));
  const unknown = [...versions.edited.keys()].filter((table) => !versions.canCompare(table));
  const others = foldTwins(files).filter(
    (file) => !file.sameAs && !tableIn(file, before, after) && !holdsStrings(file),
  );
  const ofTable = (table: string): Pick<Count, "title" | "paths"> => ({
    title: titleOfTable(table) ?? OTHER_DATA,
    paths: [fileOf.get(table)!],
  });
  const ofFile = ({ path, changes, rows }: FileDiff): Count =>
    changes
      ? { title: "Other game modes", count: rows.length, unit: "change", paths: [path] }
      : { title: kindOf(path) === "json" ? "Graphics and layouts" : OTHER_DATA, count: 1, unit: "file", paths: [path] };
  const { here, elsewhere } = rewordings.untold;
  const stringPaths = stringFiles.map(({ path }) => path);
  const unread = stringFiles.filter(({ changes }) => !changes).map(({ path }) => path);
  const counts = [
    ...untold
      .map(({ table, count, names }): Count => ({ ...ofTable(table), count, unit: "change", names }))
      .sort((a, b) => Number(!a.names!.length) - Number(!b.names!.length) || b.count - a.count),
    ...files.flatMap((file): Count | [] => {
      const table = tableIn(file, before, after) ?? "";
      return ORDERED.includes(table) ? { ...ofTable(table), count: countRows([file]).moved, unit: "move" } : [];
    }),
    ...unknown.map((table): Count => ({ ...ofTable(table), count: 1, unit: "file" })),
    { title: "Text", count: here, unit: "change", paths: stringPaths } as const,
    { title: "Text", count: unread.length, unit: "file", paths: unread } as const,
    { title: "Text in other languages", count: elsewhere, unit: "change", paths: stringPaths } as const,
    ...others.map(ofFile),
    { title: "Pictures, sounds and maps", count: options.otherFiles, unit: "file", paths: [] } as Count,
  ].filter(({ count }) => count > 0);

  const unknownNames = listSome(shortNames(unknown.map((table) => ({ path: fileOf.get(table)! }))));
  const written = JSON.stringify(chapters);
  const missing = [...text.missing].filter((key) => written.includes(key));
  return {
    title: options.title ?? `Patch notes: ${comparison.before} to ${comparison.after}`,
    language: text.language.slice(0, 2),
    chapters,
    counted: [...groupBy(counts, ({ title }) => title)].map(([title, own]) => `${title}: ${countedText(own)}`),
    countedPaths: [...new Set(counts.flatMap((count) => count.paths))],
    notices: [
      unknown.length > 0 &&
        `${unknownNames}: only counted, since one version lacks it or it cannot be read. --fallback names the game's own files.`,
      text.isEmpty &&
        chapters.length > 0 &&
        "found no strings, so things have the names that the tables give them; --fallback names the game's own files.",
      !text.isEmpty &&
        missing.length > 0 &&
        `${countOf(missing.length, "string")} could not be found, so the notes show the key: ${listSome(missing)}`,
    ].filter((notice) => notice !== false),
  };
}

function countedText(counts: readonly Count[]): string {
  const figures = [...groupBy(counts, ({ unit }) => unit)].map(([unit, own]) =>
    countOf(
      own.reduce((sum, { count }) => sum + count, 0),
      unit,
    ),
  );
  const names = counts.flatMap((count) => count.names ?? []);
  return listOf(figures, "and") + (names.length > 0 ? ` (${listSome(names)})` : "");
}
