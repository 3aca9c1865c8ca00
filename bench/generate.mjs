// An invented mod of the size of a large real one, grown from the example mod.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const EXAMPLE = fileURLToPath(new URL("../examples/mod", import.meta.url));
const ROWS = { skills: 520, cubemain: 15_000, uniqueitems: 1400, magicprefix: 1100, magicsuffix: 1100, missiles: 800 };
const SKILL_COLUMNS = 320;
const STRINGS_PER_FILE = 2400;
const LANGUAGES = "enUS zhTW deDE esES frFR itIT koKR plPL esMX jaJP ptBR ruRU zhCN".split(" ");

export function readRows(file) {
  return readFileSync(file, "latin1")
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split("\t"));
}

export const bytesOf = (rows) => Buffer.from(rows.map((cells) => `${cells.join("\t")}\r\n`).join(""), "latin1");

/** Repeats a table's rows under new names. Recipes keep theirs, and differ in one cell, as real ones do. */
function grow(name, [header, ...rows], count) {
  const notes = Array.from(
    { length: name === "skills" ? SKILL_COLUMNS - header.length : 0 },
    (_, nth) => `*note${nth}`,
  );
  const grown = Array.from({ length: count }, (_, row) => {
    const cells = rows[row % rows.length].map((cell, at) => (/^\*id$/i.test(header[at]) ? String(row) : cell));
    if (name === "cubemain") {
      cells[0] += ` of the ${row % 40}th rank, for those who have the patience to gather what it takes`;
      cells[header.indexOf("value")] = String(row);
    } else if (row >= rows.length && !name.startsWith("magic")) cells[0] += `x${row}`;
    return [...cells, ...notes.map((_, nth) => ((row + nth) % 9 ? "" : `note ${nth}`))];
  });
  return [[...header, ...notes], ...grown];
}

export function generateMod(folder, scale = 1) {
  cpSync(EXAMPLE, folder, { recursive: true });
  const names = [];
  for (const [name, count] of Object.entries(ROWS)) {
    const file = join(folder, "data/global/excel", `${name}.txt`);
    const rows = grow(name, readRows(file), count * scale);
    if (name === "uniqueitems") names.push(...rows.map(([index]) => index).filter((index) => /x\d+$/.test(index)));
    writeFileSync(file, bytesOf(rows));
  }
  const strings = join(folder, "data/local/lng/strings");
  let id = 100_000;
  for (const name of readdirSync(strings)) {
    const entries = JSON.parse(readFileSync(join(strings, name), "utf8").replace(/^\ufeff/, ""));
    while (entries.length < STRINGS_PER_FILE * scale) {
      const texts = LANGUAGES.map((language) => [language, `Text № ${id} in ${language}`]);
      entries.push({ id: id++, Key: names.pop() ?? `text${id}`, ...Object.fromEntries(texts) });
    }
    writeFileSync(join(strings, name), JSON.stringify(entries, null, 2));
  }
  return folder;
}

/** A table with one more in a cell of every `step`th row, and new rows at its end. */
export function edited([header, ...rows], { column, step, added = 0 }) {
  const at = header.findIndex((name) => name.toLowerCase() === column);
  const changed = rows.map((cells, row) =>
    row % step === step - 1 ? cells.with(at, String(Number(cells[at]) + 1 || 1)) : cells,
  );
  const extra = rows.slice(0, added).map((cells, nth) => cells.with(0, `New ${column} ${nth}`));
  return [header, ...changed, ...extra];
}
