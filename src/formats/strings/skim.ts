// Most string files are so regular that a pattern can check them, and single entries can be had without parsing the rest.
import { Buffer, isUtf8 } from "node:buffer";
import { positionsIn } from "../../text/position.js";
import { asBuffer } from "../table/encoding.js";
import type { StringEntry } from "./string-file.js";

export interface Outline {
  keys: string[];
  ids: string[];
}

const SPACE = "[ \\t\\r\\n]*";
const PLAIN = '[^"\\\\\\x00-\\x1f]*';
const STRING = `"${PLAIN}(?:\\\\(?:["\\\\/bfnrt]|u[\\da-fA-F]{4})${PLAIN})*"`;
const member = (name: string, value: string): string => `${SPACE}${name}${SPACE}:${SPACE}${value}${SPACE}`;
const entryWith = (texts: string): RegExp =>
  new RegExp(
    `${SPACE}\\{${member('"id"', "(0|[1-9]\\d{0,8})")},${member('"Key"', `(${STRING})`)}${texts}\\}${SPACE}[,\\]]`,
    "y",
  );
const ANY_ENTRY = entryWith(`(?:,${member(`"(?!id"|Key")${PLAIN}"`, STRING)})*`);
const START = new RegExp(`^(?:\\xef\\xbb\\xbf)?${SPACE}\\[`);
const END = new RegExp(`^${SPACE}$`);
const END_AFTER_COMMA = new RegExp(`^${SPACE}\\]${SPACE}$`);
const NEEDS_DECODING = /[\\\x80-\xff]/;
/** An entry with more members than this is given no pattern of its own. */
const MOST_MEMBERS = 30;

const parse = (bytes: string): unknown => JSON.parse(Buffer.from(bytes, "latin1").toString());

/**
 * A string table in UTF-8 with the usual `id`, `Key` and texts in each entry, and in strict JSON but for a comma after the last.
 * Undefined for any other. It builds none of the thirteen texts of an entry, so it is far quicker than parsing.
 */
export function skimStrings(bytes: Uint8Array): SkimmedStrings | undefined {
  const skimmed = isUtf8(bytes) ? new SkimmedStrings(asBuffer(bytes).toString("latin1")) : undefined;
  return skimmed?.isWhole ? skimmed : undefined;
}

/** False only if no id or key of a string table can be one of the texts. */
export function mayHoldAny(input: Uint8Array, texts: readonly string[]): boolean {
  const bytes = asBuffer(input);
  const isUtf16 = bytes.subarray(0, 8).includes(0);
  // Tools write an escape for almost any other character.
  const plainPartOf = (text: string): string => text.split(/[^\w ]+/).reduce((a, b) => (b.length > a.length ? b : a));
  return isUtf16 || texts.some((text) => bytes.includes(plainPartOf(text)));
}

export class SkimmedStrings implements Outline {
  readonly keys: string[] = [];
  readonly ids: string[] = [];
  /** The entries that may have other members than the first one has, and the first itself. */
  readonly unusual: number[] = [];
  /** False if the skimming stopped at something irregular. */
  readonly isWhole: boolean;
  /** Where each entry starts, with the space before it, and where the last one ends. */
  private readonly starts: number[] = [];
  private positionAt: ReturnType<typeof positionsIn> | undefined;

  /** `text` has one character for each byte. */
  constructor(private readonly text: string) {
    const start = START.exec(text);
    this.isWhole = start !== null && this.skimFrom(start[0].length);
  }

  entry(index: number): StringEntry {
    return parse(this.textOf(index)) as StringEntry;
  }

  /** That of the entry itself, if it lacks the member. */
  lineOf(index: number, name: string): number {
    const text = this.textOf(index);
    const offset = Math.max(text.indexOf("{"), text.search(new RegExp(`"${name}"\\s*:`)));
    return this.lineAt(this.starts[index]! + offset);
  }

  get lineOfTrailingComma(): number | undefined {
    const last = this.starts.at(-1)! - 1;
    return this.text[last] === "," ? this.lineAt(last) : undefined;
  }

  /** The entries that have the character. */
  indexesWith(character: string): number[] {
    const { text, starts } = this;
    const indexes: number[] = [];
    for (let index = 0, at = text.indexOf(character); at >= 0; at = text.indexOf(character, starts[++index])) {
      while (starts[index + 1]! <= at) index++;
      indexes.push(index);
    }
    return indexes;
  }

  /** As it is written, with one character for each byte. */
  textOf(index: number): string {
    return this.text.slice(this.starts[index], this.starts[index + 1]! - 1);
  }

  private lineAt(offset: number): number {
    return (this.positionAt ??= positionsIn(this.text))(offset).line;
  }

  private skimFrom(offset: number): boolean {
    const { text, starts } = this;
    starts.push(offset);
    if (!this.skimEntry(ANY_ENTRY)) return false;
    this.unusual.push(0);
    const names = Object.keys(this.entry(0)).filter((name) => name !== "id" && name !== "Key");
    const isPlain = names.length <= MOST_MEMBERS && names.every((name) => /^\w+$/.test(name));
    const usual = isPlain ? entryWith(names.map(textMember).join("")) : undefined;
    while (text[starts.at(-1)! - 1] === ",") {
      if (usual && this.skimEntry(usual)) continue;
      if (!this.skimEntry(ANY_ENTRY)) return END_AFTER_COMMA.test(text.slice(starts.at(-1)));
      this.unusual.push(this.keys.length - 1);
    }
    return END.test(text.slice(starts.at(-1)));
  }

  private skimEntry(pattern: RegExp): boolean {
    pattern.lastIndex = this.starts.at(-1)!;
    const entry = pattern.exec(this.text);
    if (!entry) return false;
    const key = entry[2]!;
    this.ids.push(entry[1]!);
    this.keys.push(NEEDS_DECODING.test(key) ? (parse(key) as string) : key.slice(1, -1));
    this.starts.push(pattern.lastIndex);
    return true;
  }
}

const textMember = (name: string): string => `,${member(`"${name}"`, STRING)}`;
