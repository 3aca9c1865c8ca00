// Versions of the game's files that nobody has, made up so that the usual merge does what is wanted.
import { Buffer } from "node:buffer";
import { align } from "../../align/align.js";
import { identityOf } from "../../align/identity.js";
import { NONE } from "../../align/matching.js";
import { parseJson } from "../../formats/json/parse.js";
import { tableNameOf } from "../../formats/paths.js";
import { unquote } from "../../formats/table/cells.js";
import { decodeText } from "../../formats/table/encoding.js";
import { serializeTable, type Table } from "../../formats/table/table.js";
import { parseVersions } from "../../formats/table/versions.js";
import { columnsOf } from "../../game/schema/columns.js";
import { slotsOf } from "../../game/schema/slots.js";
import { withColumnChanges } from "../../merge/column-changes.js";
import type { Mod } from "../../mod/mod.js";

/** The old patch's table in the new patch's columns. `result` is the mod over the new patch. */
export function withNewColumnsOnly(
  path: string,
  versions: readonly Uint8Array[],
  result: Mod,
  patched: Mod,
): Uint8Array {
  const name = tableNameOf(path);
  const [read, after] = parseVersions(versions, path) as [Table, Table];
  const before = withColumnChanges(name, read, after);
  const { rows, columns } = align(before, after, identityOf(path, [before, after]));
  // A further slot holds a further bonus, which is a change of balance.
  const inSlots = new Set(slotsOf(name).flatMap(({ heads, values }) => [...heads, ...values]));
  const isWanted = (column: string, cell: string): boolean => {
    const { refersTo } = columnsOf(name, patched.version).get(column) ?? {};
    const names = refersTo && refersTo !== "string" && cell !== "" ? result.names(refersTo) : undefined;
    return !inSlots.has(column) && (!names?.searched.length || names.has(unquote(cell)));
  };
  const lines = before.rows.map((row, at) => {
    if (row === "") return row;
    const [was, is] = [row.split("\t"), after.rows[rows.forward[at]!]?.split("\t") ?? []];
    const cells = after.columns.map((column, nth) => {
      const [former, cell] = [columns.backward[nth]!, is[nth] ?? ""];
      return former !== NONE ? (was[former] ?? "") : isWanted(column.toLowerCase(), cell) ? cell : "";
    });
    return cells.join("\t");
  });
  const isSame = after.columns.join("\t") === read.columns.join("\t");
  return isSame ? versions[0]! : serializeTable({ ...before, columns: after.columns, rows: lines }, path);
}

type Entry = Record<string, unknown>;

/**
 * For a string file or graphics index of which the old patch's version is not known: a base with the entries that the
 * mod has, and a new version that adds the others. Undefined if there are none.
 */
export function withLackingEntries(
  path: string,
  versions: { ours: Uint8Array; theirs: Uint8Array },
  isWanted: (key: string, id: unknown) => boolean,
): { base: Uint8Array; theirs: Uint8Array } | undefined {
  const [ours, theirs] = [versions.ours, versions.theirs].map((bytes) => parseJson(decodeText(bytes).text, path));
  const entriesOf = (json: unknown): Entry[] =>
    Array.isArray(json) ? json.map(Object) : Object.entries(Object(json)).map(([key, value]) => ({ [key]: value }));
  const keyOf = (entry: Entry): string => String(entry["Key"] ?? Object.keys(entry)[0]);
  const own = new Set(entriesOf(ours).map(keyOf));
  const all = entriesOf(theirs).filter((entry) => own.has(keyOf(entry)) || isWanted(keyOf(entry), entry["id"]));
  const shared = all.filter((entry) => own.has(keyOf(entry)));
  const bytesOf = (entries: Entry[]): Uint8Array =>
    Buffer.from(`${JSON.stringify(Array.isArray(theirs) ? entries : Object.assign({}, ...entries), undefined, 2)}\n`);
  return shared.length < all.length ? { base: bytesOf(shared), theirs: bytesOf(all) } : undefined;
}
