import { InputError, messageOf } from "../errors.js";
import { asBuffer } from "../table/encoding.js";
import { lineOfRow, parseTable, serializeTable, type Table } from "../table/table.js";
import { tableFromToml } from "./read.js";
import { tableToToml } from "./write.js";

/** Converts a table to TOML and back. Gives nothing if the same bytes come out, or else the place and the reason. */
export function checkRoundTrip(bytes: Uint8Array, file?: string): InputError | undefined {
  try {
    const table = parseTable(bytes, file);
    const returned = tableFromToml(tableToToml(table)).table;
    if (serializeTable(returned).equals(asBuffer(bytes))) return undefined;
    return new InputError("the table changes when converted to TOML and back", {
      file,
      line: firstChangedLine(table, returned),
    });
  } catch (error) {
    if (error instanceof InputError && error.place.file !== undefined) return error;
    return new InputError(`the table cannot be converted to TOML and back: ${messageOf(error)}`, { file, line: 1 });
  }
}

function firstChangedLine(before: Table, after: Table): number {
  return lineOfRow(before.rows.findIndex((row, index) => row !== after.rows[index]));
}
