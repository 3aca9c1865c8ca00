import { InputError } from "../../errors.js";
import { MAX_COLUMNS, MAX_ROWS } from "../../limits.js";
import { encodeText, ENCODINGS, isCodePage, type TextFormat } from "../table/encoding.js";
import type { LineEnd, Table } from "../table/table.js";
import { didYouMean } from "../../text/suggest.js";
import { TomlDocument, type Section } from "./document.js";
import { DEFAULT_ENCODING, DEFAULT_LINE_END, FORMAT, hasNonAscii, LINE_END_NAMES, ROW_KEYS } from "./format.js";
import { RowReader } from "./read-row.js";
import {
  BadValue,
  checkFormat,
  isTomlTable,
  readArray,
  readBoolean,
  readCell,
  readChoice,
  type TomlTable,
} from "./read-value.js";

const TOP_KEYS = "format encoding bom line_end header_line_end final_newline columns column_groups rows".split(" ");
const ENCODING_NAMES = new Map(ENCODINGS.map((encoding) => [encoding, encoding]));

export interface TableFromToml {
  table: Table;
  /** The TOML has text beyond ASCII and states no encoding, so it got d2txt's. */
  assumedEncoding: boolean;
}

export function tableFromToml(text: string, file?: string): TableFromToml {
  const document = new TomlDocument(text, file);
  checkTopKeys(document);
  const columns = document.setting("columns", readColumns);
  if (!columns) throw new InputError('there is no "columns = [...]" before the first [section]', { file, line: 1 });

  const usual = document.setting("line_end", readLineEnd) ?? DEFAULT_LINE_END;
  const reader = rowReaderOf(document, columns);
  const tomlRows = document.setting("rows", readRows) ?? [];
  const read = tomlRows.map((row, index) => readRow(document, reader, row, index, columns.length));
  const rows = read.map(({ cells }) => cells);
  const lineEnds = [document.setting("header_line_end", readLineEnd), ...read.map(({ lineEnd }) => lineEnd)].map(
    (lineEnd) => lineEnd ?? usual,
  );
  if (document.setting("final_newline", readBoolean) === false) lineEnds[rows.length] = "";

  const format = readTextFormat(document, columns.concat(rows).some(hasNonAscii));
  const table = { ...format, columns, rows, lineEnds };
  checkEncodable(document, table, tomlRows);
  return { table, assumedEncoding: format.encoding === DEFAULT_ENCODING && !document.root["encoding"] };
}

const readLineEnd = (value: unknown): LineEnd => readChoice(value, LINE_END_NAMES);

function checkTopKeys(document: TomlDocument): void {
  document.setting("format", (format) => checkFormat(format, FORMAT));
  const unknown = Object.keys(document.root).find((key) => !TOP_KEYS.includes(key));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, TOP_KEYS) || " If a newer d2git wrote the file, upgrade.";
  throw document.error("top", unknown, `this is not a setting, and cells belong below a [[rows]] line.${hint}`);
}

function readColumns(value: unknown): string[] {
  const columns = readArray(value).map(readCell);
  if (columns.length < 1 || columns.length > MAX_COLUMNS) throw new BadValue(`must name 1 to ${MAX_COLUMNS} columns`);
  return columns;
}

function readRows(value: unknown): TomlTable[] {
  if (!Array.isArray(value) || !value.every(isTomlTable)) throw new BadValue("each row starts with a [[rows]] line");
  if (value.length > MAX_ROWS) throw new BadValue(`more than ${MAX_ROWS} rows, the most that d2git reads`);
  return value;
}

function rowReaderOf(document: TomlDocument, columns: readonly string[]): RowReader {
  const reader = new RowReader(columns);
  const groups = document.root["column_groups"] ?? {};
  if (!isTomlTable(groups)) throw document.error("top", "column_groups", "must be a [column_groups] section");
  for (const alias of Object.keys(groups)) document.at("groups", alias, () => reader.defineGroup(alias, groups[alias]));
  return reader;
}

function readRow(
  document: TomlDocument,
  reader: RowReader,
  row: TomlTable,
  index: number,
  columnCount: number,
): { cells: string; lineEnd: LineEnd | undefined } {
  let cells = new Array<string>(columnCount).fill("");
  let width = columnCount;
  let lineEnd: LineEnd | undefined;
  for (const key of Object.keys(row)) {
    document.at(index, key, () => {
      if (key === ROW_KEYS.width) width = readWidth(row[key], columnCount);
      else if (key === ROW_KEYS.extra) cells = cells.concat(readArray(row[key]).map(readCell));
      else if (key === ROW_KEYS.lineEnd) lineEnd = readLineEnd(row[key]);
      else reader.read(key, row[key], cells);
    });
  }
  // A cell that was typed into a short row makes the row longer.
  if (cells.length === columnCount) while (cells.length > width && !cells.at(-1)) cells.pop();
  return { cells: cells.join("\t"), lineEnd };
}

function readWidth(value: unknown, columnCount: number): number {
  if (typeof value !== "bigint" || value < 0) throw new BadValue("must be a number of cells");
  return Math.min(Number(value), columnCount);
}

function readTextFormat(document: TomlDocument, needsEncoding: boolean): TextFormat {
  const bom = document.setting("bom", readBoolean) ?? false;
  const stated = document.setting("encoding", (value) => readChoice(value, ENCODING_NAMES));
  if (bom && stated && isCodePage(stated)) throw document.error("top", "bom", `${stated} has no byte-order mark`);
  return { encoding: stated ?? (needsEncoding && !bom ? DEFAULT_ENCODING : "utf-8"), bom };
}

/** Done here, where the place in the TOML is still known. */
function checkEncodable(document: TomlDocument, table: Table, tomlRows: readonly TomlTable[]): void {
  const check = (section: Section, key: string, value: unknown): void => {
    if (typeof value === "object" && value) return Object.values(value).forEach((item) => check(section, key, item));
    if (typeof value !== "string" || !hasNonAscii(value)) return;
    try {
      encodeText(value, table);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const advice = document.root["encoding"]
        ? "Set encoding = 'utf-8' to keep it"
        : "That is d2txt's encoding; to choose another, make encoding = 'utf-8' (or 'windows-1252') the first line";
      throw document.error(section, key, `${error.reason}. ${advice}`);
    }
  };
  if (!isCodePage(table.encoding)) return;
  check("top", "columns", table.columns);
  tomlRows.forEach((row, index) => {
    if (hasNonAscii(table.rows[index]!)) for (const key of Object.keys(row)) check(index, key, row[key]);
  });
}
