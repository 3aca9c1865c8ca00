import { relative, resolve } from "node:path";
import { followRow, type Trail } from "../../diff/story/follow-row.js";
import { storyOf, type Story } from "../../diff/story/story.js";
import { Versions } from "../../diff/story/versions.js";
import { InputError } from "../../errors.js";
import { FILE_KINDS, kindOf, kindsAmong } from "../../formats/kind.js";
import { fileNameOf, folderOf } from "../../formats/paths.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { readHistory, VersionReader } from "../../platform/git/history.js";
import { askGit, requireRepositoryRoot, resolveCommit } from "../../platform/git/run.js";
import { revisionSource } from "../../platform/git/sources.js";
import { didYouMean } from "../../text/suggest.js";
import { findConfig } from "../open/config.js";
import type { Progress, WithNotices } from "../outcome.js";

export interface LogOptions {
  /** A name, or a path from the folder or from the repository's root. */
  table: string;
  /** A name, "line:70", or an index in the last commit's version. */
  row: string | number;
  /** A name, or an index in the last commit's version. Without it, the whole row. */
  column?: string | number | undefined;
  onProgress?: Progress;
}

/** Who changed a row or a cell, when, and from what to what. */
export function log(folder: string, { table, row, column, onProgress }: LogOptions): Story & WithNotices {
  const root = requireRepositoryRoot(folder);
  const head = resolveCommit("HEAD", root);
  if (head === undefined) throw new InputError("this repository has no commits yet");
  const { paths } = revisionSource(new BlobStore(root), head);
  const typed = table.replaceAll("\\", "/");
  const fromHere = relative(root, resolve(folder, typed)).replaceAll("\\", "/");
  const path = [fromHere, typed].find((exact) => paths.includes(exact)) ?? findTable(paths, typed);

  const commits = readHistory(root, head, path);
  const reader = new VersionReader(root, commits);
  const notices = new Set<string>();
  let count = 0;
  const versions = new Versions((file) => {
    onProgress?.(`Reading version ${++count} of ${path}`);
    try {
      return reader.read(file);
    } catch (error) {
      if (error instanceof InputError) notices.add(`passing over an older version of ${error.message}`);
      throw error;
    }
  });
  const trail = followRow(commits, versions, row, findConfig(root).keys);
  if (askGit(["rev-parse", "--is-shallow-repository"], { cwd: root }) === "true") {
    notices.add('this clone has only recent history; "git fetch --unshallow" gets the rest');
  }
  return {
    ...storyOf(commits, trail, column === undefined ? undefined : findColumn(trail, column, path)),
    notices: [...notices],
  };
}

/** By the end of its path, with or without its extension. */
function findTable(paths: readonly string[], name: string): string {
  const stem = (path: string): string => `/${path}`.toLowerCase().replace(/\.(txt|json|tbl)$/, "");
  const files = [...kindsAmong(paths)].flatMap(([path, kind]) => (FILE_KINDS[kind].readSheet ? [path] : []));
  const namesakes = files.filter(
    (path) =>
      stem(path).endsWith(stem(name)) && (!name.includes(".") || `/${path}`.toLowerCase().endsWith(name.toLowerCase())),
  );
  // "skills" is the table rather than skills.json, and that in excel/ rather than its copy in excel/base/.
  const tables = namesakes.filter((path) => kindOf(path) === "table");
  const found = tables.length > 0 ? tables : namesakes;
  const main = found.find((path) => found.every((other) => other.startsWith(folderOf(path))));
  if (main !== undefined) return main;
  if (found.length > 0) throw new InputError(`"${name}" could be ${found.join(" or ")}; give more of its path`);
  const names = files.map((path) => stem(fileNameOf(path)).slice(1));
  throw new InputError(
    `the last commit has no table or string file "${name}".${didYouMean(stem(name).slice(1), names)}`,
  );
}

function findColumn({ columnNames, sightings }: Trail, column: string | number, file: string): string {
  const found = typeof column === "number" ? sightings[0]!.columns[column] : columnNames.get(column.toLowerCase());
  if (found !== undefined) return found;
  const hint = didYouMean(String(column), columnNames.values());
  throw new InputError(`no commit has a column "${column}".${hint}`, { file });
}
