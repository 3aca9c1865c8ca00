import { InputError, messageOf } from "../../errors.js";
import { asBuffer } from "../table/encoding.js";
import { newRowsOf } from "../table/new-rows.js";
import { lineOfRow, parseTable, serializeTable, type Table } from "../table/table.js";
import { tableFromToml } from "./read.js";
import { tomlPrinter } from "./write.js";

/** Parsed TOML takes a hundred times the room of its rows. So few are gone again before the collector has to move them. */
const BATCH_ROWS = 120;

/**
 * Converts a table to TOML and back. Gives nothing if the same bytes come out, or else the place and the reason.
 *
 * Pass the committed version as `previous` to make it several times quicker: each row is converted on its own, so
 * the rows that `previous` already has need not be converted again.
 */
export function checkRoundTrip(bytes: Uint8Array, file?: string, previous?: Uint8Array): InputError | undefined {
  try {
    const table = parseTable(bytes, file);
    const returned = convertRows(table, rowsToConvert(table, [previous && parseOrNothing(previous)]));
    if (serializeTable(returned).equals(asBuffer(bytes))) return undefined;
    const line = lineOfRow(table.rows.findIndex((row, index) => row !== returned.rows[index]));
    return new InputError("the table changes when converted to TOML and back", { file, line });
  } catch (error) {
    if (error instanceof InputError && error.place.file !== undefined) return error;
    return new InputError(`the table cannot be converted to TOML and back: ${messageOf(error)}`, { file, line: 1 });
  }
}

/** The same for tables that are parsed already, since reading and writing a table's bytes loses nothing. */
export function checkRowsRoundTrip(
  table: Table,
  file: string,
  ...previous: (Table | undefined)[]
): InputError | undefined {
  try {
    const returned = convertRows(table, rowsToConvert(table, previous));
    const isSame = (part: "columns" | "rows" | "lineEnds"): boolean =>
      table[part].length === returned[part].length && table[part].every((text, at) => text === returned[part][at]);
    if (
      isSame("columns") &&
      isSame("rows") &&
      isSame("lineEnds") &&
      returned.bom === table.bom &&
      returned.encoding === table.encoding
    )
      return undefined;
  } catch {
    // The whole check below says why.
  }
  return checkRoundTrip(serializeTable(table), file, previous[0] && serializeTable(previous[0]));
}

function rowsToConvert({ columns, rows }: Table, previous: readonly (Table | undefined)[]): number[] {
  const [first, ...others] = previous.flatMap((before) =>
    before && layoutOf(before.columns) === layoutOf(columns) ? [newRowsOf(before.rows, rows)] : [],
  );
  const indexes = others
    .map((list) => new Set(list))
    .reduce((left, fresh) => left.filter((it) => fresh.has(it)), first ?? [...rows.keys()]);
  // The last row settles how the file ends.
  return rows.length === 0 || indexes.at(-1) === rows.length - 1 ? indexes : [...indexes, rows.length - 1];
}

/** The header of sounds.txt holds a count, which changes with each new sound. */
const layoutOf = (columns: readonly string[]): string => columns.map((name) => name.replace(/^\d+$/, "0")).join("\t");

function parseOrNothing(bytes: Uint8Array): Table | undefined {
  try {
    return parseTable(bytes);
  } catch {
    return undefined;
  }
}

/** The table with its settings, its header and those rows as they come back from TOML. */
function convertRows(table: Table, indexes: readonly number[]): Table {
  const { head, row } = tomlPrinter(table);
  const rows = [...table.rows];
  const lineEnds = [...table.lineEnds];
  let returned = table;
  for (let start = 0; start === 0 || start < indexes.length; start += BATCH_ROWS) {
    const batch = indexes.slice(start, start + BATCH_ROWS);
    // The head says how the file ends, which only its real last row can bear out.
    const closed = start + BATCH_ROWS < indexes.length ? [...batch, indexes.at(-1)!] : batch;
    returned = tableFromToml(head + closed.map(row).join("")).table;
    lineEnds[0] = returned.lineEnds[0]!;
    batch.forEach((index, position) => {
      // A row that came back whole is not kept twice.
      if (returned.rows[position] !== rows[index]) rows[index] = returned.rows[position]!;
      lineEnds[index + 1] = returned.lineEnds[position + 1]!;
    });
  }
  return { ...returned, rows, lineEnds };
}
