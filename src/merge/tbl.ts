import { STRING_IDENTITY } from "../align/identity.js";
import { InputError } from "../errors.js";
import { cellAt } from "../formats/table/cells.js";
import { tblAsGrid } from "../formats/tbl/kind.js";
import type { Tbl, TblString } from "../formats/tbl/layout.js";
import { readTbl } from "../formats/tbl/read.js";
import { decodeString, encodeValue, encodingOf, isPlain, type TblEncoding } from "../formats/tbl/text.js";
import { writeTbl } from "../formats/tbl/write.js";
import { MergeContext } from "./context.js";
import type { FileMerge, MergeOptions } from "./file-merge.js";
import { GridMerge, rowsOf } from "./grid.js";
import { noteAdditions } from "./notes.js";
import { alignFillers, TblIds, type PlacedString } from "./tbl-ids.js";
import { changedOne, eachVersion, SIDES, VERSIONS, type Side, type Versions } from "./versions.js";

const NO_STRINGS: Tbl = { version: 1, spareSlots: 0, strings: [] };
const MEMBERS = ["key", "text"] as const;

/** The text of a result is its keys and texts, each ended by a zero, with one character for each byte. */
export function mergeTbl(bytes: Versions<Uint8Array>, { path, first, pinned, upgrade }: MergeOptions): FileMerge {
  const files = eachVersion((version) =>
    version === "base" && bytes.base.length === 0 ? NO_STRINGS : readTbl(bytes[version], `${path} (${version})`),
  );
  const strings = new TblVersions(eachVersion((version) => files[version].strings));
  const grids = eachVersion((version) => tblAsGrid(strings.letters[version]));
  const rules = { identity: STRING_IDENTITY, table: "", first, pinned, upgrade, meaning: (cell: string) => cell };
  const grid = new GridMerge(alignFillers(new MergeContext(grids, rules)));
  const ids = new TblIds(grid);
  const setting = (name: "version" | "spareSlots"): number => changedOne(eachVersion((each) => files[each][name]));

  return {
    grids,
    run(decide) {
      const merged = grid.run((dispute) => ids.answerTo(dispute) ?? decide(dispute));
      const { columns, rows } = rowsOf(merged);
      const { placed, notes } = ids.hold(rows);
      return {
        parts: placed.map((string) => strings.bytesOf(string)),
        rows: () => ({ columns, rows: placed }),
        notes: () => [...noteAdditions(grid, merged, "string"), ...notes],
      };
    },
    encode(text) {
      const merged = Array.from(text.matchAll(/([^\0]*)\0([^\0]*)\0/g), ([, key, text]) => ({
        key: key!,
        text: text!,
      }));
      return writeTbl({ version: setting("version"), spareSlots: setting("spareSlots"), strings: merged }, path);
    },
    valueFromTyped(typed, dispute) {
      encodeValue(typed, strings.encoding);
      return grid.checkTyped(JSON.stringify(typed), dispute);
    },
  };
}

/** Strings are compared by their letters, and written with their authors' bytes. */
class TblVersions {
  readonly letters: Versions<TblString[]>;
  /** For what no version has written. */
  readonly encoding: TblEncoding;
  /** The side that saved the file in another encoding. */
  private readonly converter: Side | undefined;

  constructor(private readonly raw: Versions<TblString[]>) {
    const guesses = eachVersion((version) => encodingOf(raw[version]));
    // One guess for all, so that the same bytes read the same.
    const codePage = encodingOf(VERSIONS.flatMap((version) => (guesses[version] === "utf-8" ? [] : raw[version])));
    const encodings = eachVersion((version) => (guesses[version] === "utf-8" ? "utf-8" : codePage));
    this.letters = eachVersion((version) => raw[version].map((string) => decodeString(string, encodings[version])));
    this.converter = SIDES.find((side) => encodings[side] !== encodings.base && this.hasRewritten(side));
    this.encoding = encodings[this.converter ?? SIDES.find((side) => !raw[side].every(isPlain)) ?? "base"];
  }

  bytesOf({ text: row, at }: PlacedString): string {
    const values = MEMBERS.map((member, column) => {
      const value = JSON.parse(cellAt(row, column)) as string;
      const written = eachVersion((version) =>
        this.letters[version][at[version]]?.[member] === value ? this.raw[version][at[version]]![member] : undefined,
      );
      const own = changedOne(written) ?? written.ours ?? written.theirs ?? written.base;
      if (own === undefined) return encodeValue(value, this.encoding);
      return this.converter ? (written[this.converter] ?? this.converted(value) ?? own) : own;
    });
    return `${values.join("\0")}\0`;
  }

  /** The same letters in other bytes prove that the code page was guessed right. */
  private hasRewritten(side: Side): boolean {
    const former = new Map(this.letters.base.map(({ text }, at) => [text, this.raw.base[at]!.text]));
    return this.raw[side].some(({ text }, at) => (former.get(this.letters[side][at]!.text) ?? text) !== text);
  }

  private converted(value: string): string | undefined {
    try {
      return encodeValue(value, this.encoding);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
