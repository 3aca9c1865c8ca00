// A mod has thousands of paths, and most commits add none. So what follows from a list of them is worked out once.
import { folderOf, tableNameOf } from "../../formats/paths.js";
import { remember } from "../../util/remember.js";

type Paths = readonly string[];
type PathsByName = ReadonlyMap<string, string>;

function perList<List extends object, Answer>(
  answer: (list: List, question: string) => Answer,
): (list: List, question?: string) => Answer {
  const known = new WeakMap<List, Map<string, Answer>>();
  return (list, question = "") =>
    remember(
      remember(known, list, () => new Map<string, Answer>()),
      question,
      () => answer(list, question),
    );
}

/** The tables, and the files that may be string tables. */
export const textPathsIn = perList((paths: Paths) =>
  paths.filter((path) => /\.(txt|tbl)$|strings[^/]*\/[^/]*$/i.test(path)),
);

/** By lower-case name without ".txt". */
export const tablesIn = perList((paths: Paths, folder): PathsByName => {
  const own = textPathsIn(paths).filter(
    (path) => /\.txt$/i.test(path) && folderOf(path).toLowerCase() === folder.toLowerCase(),
  );
  return new Map(own.map((path) => [tableNameOf(path), path]));
});

/** By lower-case path below the folder. */
export const dataFilesIn = perList((paths: Paths, folder): PathsByName => {
  const [files, start] = [new Map<string, string>(), folder.toLowerCase()];
  paths.forEach((path) => {
    const lower = path.toLowerCase();
    if (lower.startsWith(start) && !lower.endsWith(".txt")) files.set(lower.slice(start.length), path);
  });
  return files;
});

const matching = perList((files: PathsByName, source) => {
  const pattern = new RegExp(source);
  return [...files.keys()].filter((name) => pattern.test(name));
});

/** The names are in lower case, so the pattern needs no flags. */
export const namesMatching = (files: PathsByName, pattern: RegExp): readonly string[] =>
  matching(files, pattern.source);
