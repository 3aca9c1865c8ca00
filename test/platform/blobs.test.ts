import { chmodSync, rmSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { BlobStore } from "../../src/platform/git/blobs.js";
import { revisionSource } from "../../src/platform/git/sources.js";
import { createRepository, tsv } from "../support/sandbox.js";

const FILES = {
  "empty.txt": "",
  "like a header.txt": `${"a".repeat(40)} blob 3\n\n`,
  "large.txt": "wide\t".repeat(2_000_000),
  "small.txt": "x",
};

test("blobs come whole, in any order, asked for ahead or not", () => {
  const source = revisionSource(new BlobStore(createRepository(FILES).root), "HEAD");
  source.preload(source.paths.slice(1));
  const paths = Object.keys(FILES).reverse();
  expect(paths.filter((path) => String(source.read(path)) !== FILES[path])).toEqual([]);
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
