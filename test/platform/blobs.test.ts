import { chmodSync, mkdirSync, readdirSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { MOST_ASKED } from "../../src/platform/git/blob-spool.js";
import { withSpoolingStore } from "../../src/platform/git/blobs.js";
import { revisionSource } from "../../src/platform/git/sources.js";
import { createRepository, tsv } from "../support/sandbox.js";

afterEach(() => vi.unstubAllEnvs());

const FILES = {
  "empty.txt": "",
  "like a header.txt": `${"a".repeat(40)} blob 3\n\n`,
  "large.txt": "wide\t".repeat(2_000_000),
  "small.txt": "x",
};

/** Whether each file is read whole, both ways, with temporary files going to a folder of their own. */
async function readAll(files, { hasTemporaryFolder = true } = {}) {
  const repository = createRepository(files);
  const temporary = join(repository.home, "temporary");
  if (hasTemporaryFolder) mkdirSync(temporary);
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, temporary);
  const wrong = await withSpoolingStore(repository.root, async (store) => {
    const source = revisionSource(store, "HEAD");
    source.preload(source.paths.slice(1));
    const isWhole = (path) => String(source.lend(path)) === files[path] && String(source.read(path)) === files[path];
    return Object.keys(files)
      .reverse()
      .filter((path) => !isWhole(path));
  });
  return { wrong, left: hasTemporaryFolder ? readdirSync(temporary) : [] };
}

test("blobs come whole, in any order, asked for ahead or not, and leave no file behind", async () => {
  expect(await readAll(FILES)).toEqual({ wrong: [], left: [] });
});

test("so do more than fit in one request", async () => {
  const files = Object.fromEntries(Array.from({ length: MOST_ASKED + 2 }, (_, nth) => [`${nth}.txt`, `row ${nth}`]));
  expect(await readAll(files)).toEqual({ wrong: [], left: [] });
});

test("and without a folder for temporary files", async () => {
  expect((await readAll(FILES, { hasTemporaryFolder: false })).wrong).toEqual([]);
});

function cutShort(object) {
  chmodSync(object, 0o644);
  truncateSync(object, 2000);
}

test.each([
  ["lacks", (object) => rmSync(object)],
  ["cannot unpack", cutShort],
])("a blob that git %s stops the hook, and is not taken for a damaged table", (_, spoil) => {
  const path = "data/global/excel/states.txt";
  const rows = Array.from({ length: 5000 }, (_, nth) => `state${nth}|`);
  const repository = createRepository({ [path]: tsv("state|group", ...rows) });
  const id = repository.git("rev-parse", `HEAD:${path}`).trim();
  repository.write({ [path]: tsv("state|group", ...rows, "more|") });
  repository.git("add", "--all");
  spoil(repository.path(".git", "objects", id.slice(0, 2), id.slice(2)));
  expect(repository.bin("d2git-hook", ["pre-commit"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(id),
  });
});
