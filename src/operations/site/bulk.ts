// d2rlint's bulk look-ups: a list with one entry a line goes in, and the text of another comes out.
import { InputError } from "../../errors.js";
import { unquote } from "../../formats/table/cells.js";
import { decodeText } from "../../formats/table/encoding.js";
import { graphicsKey } from "../../game/schema/graphics.js";
import { BASE_ITEM_TABLES } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { readFile } from "../../platform/disk.js";
import { didYouMean } from "../../text/suggest.js";
import { baseGraphics } from "../../tooltip/graphics.js";
import type { WithNotices } from "../outcome.js";

/** Its notices name each line that the mod does not know. */
export interface BulkResult extends WithNotices {
  text: string;
}

interface Lookup {
  known: ReadonlyMap<string, string>;
  /** Completes "x is not ...". */
  kind: string;
  unknownMarker(key: string): string;
  blankLine: string;
}

/** A file that ends in a line end gives a last line of "". */
const readLines = (file: string): string[] => decodeText(readFile(file)).text.split(/\r*\n|\r/);

const cleanCell = (cell: string): string => unquote(cell.trim()).trim();

const unknownNotice = (file: string, index: number, key: string, kind: string, known: Iterable<string>): string =>
  `${file}:${index + 1}: "${key}" is not ${kind}.${didYouMean(key, known)}`;

export function lookUpCodes(mod: Mod, listFile: string): BulkResult {
  const known = new Map<string, string>();
  for (const row of BASE_ITEM_TABLES.flatMap((table) => mod.readableTable(table)?.rows ?? [])) {
    const name = cleanCell(row.get("name"));
    if (row.get("code") !== "" && !known.has(name)) known.set(name, row.get("code"));
  }
  if (known.size === 0) throw new InputError("found no items in armor.txt, weapons.txt or misc.txt; give --fallback");
  const kind = "a name in armor.txt, weapons.txt or misc.txt";
  return lookUpLines(listFile, { known, kind, unknownMarker: (name) => `{{${name}}}`, blankLine: "\t" });
}

export function lookUpGraphics(mod: Mod, listFile: string): BulkResult {
  const known = baseGraphics(mod.workspace);
  if (!known) throw new InputError("found no data/hd/items/items.json; if the mod does not ship it, give --fallback");
  const kind = "a code in items.json";
  return lookUpLines(listFile, { known, kind, unknownMarker: () => "{{not found}}", blankLine: "" });
}

/** Each line's answer, a tab and the line. Blank lines stay, so that the result pastes beside the list. */
function lookUpLines(file: string, { known, kind, unknownMarker, blankLine }: Lookup): BulkResult {
  const keys = readLines(file).map(cleanCell);
  const notices: string[] = [];
  const lines = keys.map((key, index) => {
    if (key === "") return index === keys.length - 1 ? "" : blankLine;
    if (!known.has(key)) notices.push(unknownNotice(file, index, key, kind, known.keys()));
    return `${known.get(key) ?? unknownMarker(key)}\t${key}`;
  });
  return { text: lines.join("\n"), notices };
}

/** Entries for sets.json or uniques.json. The names are only checked against the mod, so there need be none. */
export function graphicsEntries(mod: Mod | undefined, listFile: string): BulkResult {
  const rows = ["setitems", "uniqueitems"].flatMap((table) => mod?.readableTable(table)?.rows ?? []);
  const known = new Set(rows.map((row) => graphicsKey(cleanCell(row.get("index")))));
  const notices: string[] = [];
  const entries = readLines(listFile).flatMap((line, index) => {
    if (line.trim() === "") return [];
    const [written = "", path = ""] = line.split("\t").map(cleanCell);
    const [name, asset] = [graphicsKey(written), path.toLowerCase().replace(/[ -]/g, "_").replaceAll("'", "")];
    if (!name || !asset) {
      throw new InputError("write a name, a tab and an asset path", { file: listFile, line: index + 1 });
    }
    if (known.size > 0 && !known.has(name)) {
      notices.push(unknownNotice(listFile, index, name, "a set or unique item", known));
    }
    return [{ [name]: { normal: asset, uber: asset, ultra: asset } }];
  });
  return { text: JSON.stringify(entries, undefined, 2), notices };
}
