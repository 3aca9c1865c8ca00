import { parse, TomlError } from "smol-toml";
import { InputError } from "../../errors.js";
import { MAX_NESTING } from "../../limits.js";
import { decodeText, isCodePage, isUtf16 } from "../table/encoding.js";
import { hasNonAscii } from "./format.js";
import { BadValue, type TomlTable } from "./read-value.js";
import { isMarkerLine } from "../conflict-markers.js";

/** A top-level key, a key of [column_groups], or a key of the row with that index. */
export type Section = "top" | "groups" | number;

const ROW_HEADER = /^\s*\[\[\s*["']?rows["']?\s*\]\]/;
const GROUPS_HEADER = /^\s*\[\s*["']?column_groups/;

/** The text of a TOML file. A code page would have to be guessed, and a wrong guess would change the table. */
export function decodeToml(bytes: Uint8Array, file?: string): string {
  const { text, encoding } = decodeText(bytes);
  if (isUtf16(encoding) || (!isCodePage(encoding) && text.isWellFormed())) return text;
  const isOdd = (line: string): boolean => (isCodePage(encoding) ? hasNonAscii(line) : !line.isWellFormed());
  const line = text.split("\n").findIndex(isOdd) + 1;
  throw new InputError("this text is in a legacy code page, but TOML is UTF-8; save the file as UTF-8", { file, line });
}

/** Parsed TOML that can say on which line a key stands. */
export class TomlDocument {
  readonly root: TomlTable;
  private readonly text: string;

  constructor(
    text: string,
    private readonly file?: string,
  ) {
    this.text = text.replace(/^\ufeff/, "").replace(/\r\r?\n|\r/g, "\n");
    try {
      // As BigInt, 1 can be told from 1.0, and long numbers keep their digits.
      this.root = parse(this.text, { integersAsBigInt: true, maxDepth: MAX_NESTING });
    } catch (error) {
      throw error instanceof TomlError ? this.syntaxError(error) : error;
    }
  }

  /** Reads a top-level key, if it is there. */
  setting<T>(key: string, read: (value: unknown) => T): T | undefined {
    return this.root[key] === undefined ? undefined : this.at("top", key, () => read(this.root[key]));
  }

  /** Gives a bad value its place. */
  at<T>(section: Section, key: string, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof BadValue ? this.error(section, key, error.message) : error;
    }
  }

  error(section: Section, key: string, reason: string): InputError {
    const where = typeof section === "number" ? `row ${section + 1}, ${key}` : key;
    return new InputError(`${where}: ${reason}`, { file: this.file, line: this.lineOf(section, key) });
  }

  /** The parser keeps no positions, so the line is looked for once something is wrong. */
  private lineOf(section: Section, key: string): number | undefined {
    const lines = this.text.split("\n");
    const rowStarts = lines.flatMap((line, index) => (ROW_HEADER.test(line) ? [index] : []));
    const starts = { top: 0, groups: lines.findIndex((line) => GROUPS_HEADER.test(line)) };
    const start = typeof section === "number" ? (rowStarts[section] ?? -1) : starts[section];
    if (start < 0) return undefined;
    // A misspelt [[section]] is a top-level key too, wherever it stands.
    const end = section === "top" ? undefined : rowStarts.find((index) => index > start);
    const spellings = [key, `'${key}'`, JSON.stringify(key)];
    const offset = lines.slice(start, end).findIndex((line) => {
      const text = line.replace(/^[\s[]+/, "");
      return spellings.some((name) => text.startsWith(name) && /^\s*[=.\]]/.test(text.slice(name.length)));
    });
    return start + Math.max(offset, 0) + 1;
  }

  private syntaxError({ message, line, column }: TomlError): InputError {
    const source = this.text.split("\n")[line - 1] ?? "";
    let reason = `invalid TOML: ${message.split("\n")[0]!.replace("Invalid TOML document: ", "")}`;
    if (isMarkerLine(source.trimEnd())) reason = "a merge left conflict markers here";
    else if (line === 1 && /^[^=]*\t/.test(source)) reason = 'this is a table, not TOML; "decompile" converts tables';
    return new InputError(reason, { file: this.file, line, column });
  }
}
