import { STRAY_BYTE_BASE } from "../table/encoding.js";
import { didYouMean } from "../../text/suggest.js";
import { AURA_FLAGS, MAX_AURA_BITS } from "./format.js";

/** What is wrong with one value. Whoever knows its key and row adds the place. */
export class BadValue extends Error {}

export type TomlTable = Record<string, unknown>;

const CELL_BREAK = /[\t\r\n]/;
const CARRIAGE_RETURN = 0x0d;

export const isTomlTable = (value: unknown): value is TomlTable =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

export function readCell(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "string") return readString(value);
  if (typeof value === "boolean") throw new BadValue("the game's tables say 1 and 0, not true and false");
  if (typeof value === "number" || value instanceof Date) {
    throw new BadValue("a value that is not a whole number needs quotes, as in '1.5'");
  }
  if (isTomlTable(value) && Object.keys(value).length === 1 && Array.isArray(value["raw"])) {
    return value["raw"]
      .map((piece) => (typeof piece === "bigint" ? readUnit(Number(piece)) : readCell(piece)))
      .join("");
  }
  throw new BadValue("a cell holds one number or string, not an array or a table");
}

function readString(text: string): string {
  if (!CELL_BREAK.test(text)) return text;
  const [culprit, harm] = text.includes("\t") ? ["tab", "cell"] : ["line break", "row"];
  throw new BadValue(
    `the value holds a ${culprit}, which would end the ${harm}. A backslash is safe in 'single quotes'`,
  );
}

function readUnit(code: number): string {
  if (code >= 0x80 && code <= 0xff) return String.fromCharCode(STRAY_BYTE_BASE + code);
  if (code === CARRIAGE_RETURN || (code >= 0xd800 && code <= 0xdfff)) return String.fromCharCode(code);
  throw new BadValue(`a raw byte is 0x0D or from 0x80 to 0xFF, not ${code}`);
}

/** Flag names and numbers in an array, nested or not; anything else is an ordinary cell. */
export function readAuraFlags(value: unknown): string {
  if (!Array.isArray(value)) return readCell(value);
  return String(value.flat().reduce((bits: number, flag) => (bits | bitsOf(flag)) >>> 0, 0));
}

function bitsOf(flag: unknown): number {
  if (typeof flag === "bigint" && flag >= 0 && flag <= MAX_AURA_BITS) return Number(flag);
  if (typeof flag !== "string") throw new BadValue("a flag is a name, or a number from 0 to 0xFFFFFFFF");
  const bit = AURA_FLAGS.get(flag);
  if (bit === undefined) throw new BadValue(`"${flag}" is not a flag.${didYouMean(flag, AURA_FLAGS.keys())}`);
  return bit;
}

/** The thing that one of a few names stands for. */
export function readChoice<T>(value: unknown, names: ReadonlyMap<T, string>): T {
  for (const [choice, name] of names) if (typeof value === "string" && name === value.toLowerCase()) return choice;
  throw new BadValue(`must be one of ${[...names.values()].map((name) => `'${name}'`).join(", ")}`);
}

export function readBoolean(value: unknown): boolean {
  if (typeof value !== "boolean") throw new BadValue("must be true or false");
  return value;
}

export function readArray(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new BadValue("must be an array, in [ ]");
  return value;
}

export function checkFormat(format: unknown, known: number): void {
  if (typeof format !== "bigint" || format < 1) throw new BadValue("must be a whole number from 1 up");
  if (format > known) {
    throw new BadValue(`the file is in format ${format}, but this d2git reads format ${known}; upgrade d2git`);
  }
}
