import { cpSync } from "node:fs";
import { join } from "node:path";
import { ModTree } from "../../src/mod/tree.js";
import { folderSource } from "../../src/platform/folder-source.js";
import { buildSite } from "../../src/site/site.js";
import { createSandbox, projectRoot } from "../support/sandbox.js";

export const EXCEL = "data/global/excel";

/** A workspace in memory. A name without a slash is a table's. */
export function modOf(files, fallbackFiles) {
  const sourceOf = (contents) => {
    const byPath = new Map(
      Object.entries(contents).map(([name, content]) => [name.includes("/") ? name : `${EXCEL}/${name}.txt`, content]),
    );
    return { paths: [...byPath.keys()], read: (path) => Buffer.from(byPath.get(path)) };
  };
  return new ModTree(sourceOf(files), fallbackFiles && { ...sourceOf(fallbackFiles), shownAs: "../game/" }, {
    keys: new Map(),
  }).mods[0];
}

/** A JSON string table from keys to English, or to texts by language. */
export const stringsJson = (texts) =>
  JSON.stringify(
    Object.entries(texts).map(([Key, text], id) => ({
      id,
      Key,
      ...(typeof text === "string" ? { enUS: text } : text),
    })),
  );

/** A legacy .tbl file: a header, a slot number and a slot for each string, then the keys and texts. */
export function stringsTbl(texts) {
  const entries = Object.entries(texts);
  const firstSlot = 21 + 2 * entries.length;
  let bytes = Buffer.alloc(firstSlot + 17 * entries.length);
  bytes.writeUInt16LE(entries.length, 2);
  bytes.writeUInt32LE(entries.length, 4);
  entries.forEach(([key, text], index) => {
    const slot = firstSlot + 17 * index;
    bytes[slot] = 1;
    bytes.writeUInt16LE(index, slot + 1);
    bytes.writeUInt32LE(bytes.length, slot + 7);
    bytes.writeUInt32LE(bytes.length + key.length + 1, slot + 11);
    bytes = Buffer.concat([bytes, Buffer.from(`${key}\0${text}\0`, "latin1")]);
  });
  return bytes;
}

/** A sandbox with the example mod in it, and the given files over that. */
export function exampleMod(files = {}) {
  const sandbox = createSandbox();
  cpSync(join(projectRoot, "examples", "mod", "data"), sandbox.path("data"), { recursive: true });
  sandbox.write(files);
  return sandbox;
}

/** The site of the example mod, built in memory, with the given files over its own. An undefined one is left out. */
export function exampleSite(files = {}, options = {}, fallbackFiles = undefined) {
  const example = folderSource(join(projectRoot, "examples", "mod"));
  const given = Object.entries(files).map(([name, content]) => [
    name.includes("/") ? name : `${EXCEL}/${name}.txt`,
    content,
  ]);
  const all = new Map([...example.paths.map((path) => [path, example.read(path)]), ...given]);
  const workspace = modOf(Object.fromEntries([...all].filter(([, content]) => content)), fallbackFiles);
  const site = buildSite(workspace, { style: "", script: "" }, options);
  const read = (path) => site.files.get(path)();
  return { ...site, read, json: (page) => JSON.parse(read(`json/${page}.json`)) };
}

/** A table from rows that name their cells. */
export function tableOf(...rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ""))]
    .map((cells) => `${cells.join("\t")}\r\n`)
    .join("");
}
