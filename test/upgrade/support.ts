import { createRepository, tsv } from "../support/sandbox.js";

export const table = (name, ...lines) => ({ [`data/global/excel/${name}.txt`]: tsv(...lines) });

/** A mod's repository, and beside it a folder for each patch. */
export function besidePatches(files, patches) {
  const repository = createRepository(files);
  for (const [name, patch] of Object.entries(patches)) {
    repository.write(Object.fromEntries(Object.entries(patch).map(([path, text]) => [`../${name}/${path}`, text])));
  }
  return { ...repository, upgrade: (...flags) => repository.d2git("upgrade", "../old", "../new", ...flags) };
}

export const contents = (repository, files) =>
  Object.fromEntries(Object.keys(files).map((path) => [path, repository.read(path)]));
