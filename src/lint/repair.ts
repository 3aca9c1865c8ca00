// A repair is data, so that it can be shown first and made later.
import type { StringEdit } from "../formats/string-edit.js";
import type { Encoding } from "../formats/table/encoding.js";

/** `row` is a position in `Table.rows`, and `entry` one among a string file's entries, both as before any edit. */
export type Edit =
  | { kind: "cell"; row: number; column: string; value: string }
  /** A name or number within a cell. */
  | { kind: "word"; row: number; column: string; start: number; was: string; value: string }
  | { kind: "line"; row: number; text: string }
  | { kind: "columns"; columns: readonly ColumnSource[] }
  | { kind: "rows"; lines: readonly Line[] }
  | { kind: "final-line-end" }
  | { kind: "copy-cells"; from: string; encoding: Encoding }
  | { kind: "string-id"; entry: number; id: number }
  | { kind: "strings"; edit: StringEdit }
  /** Writes a string file anew, with the same strings. */
  | { kind: "rebuild" }
  | { kind: "graphics-key"; key: string; to: string }
  | { kind: "graphics-entry"; key: string; value: unknown }
  /** In a layout, which writes "@key". */
  | { kind: "layout-key"; key: string; to: string };

/** A line that a table has, by its position, or the text of a new one. */
export type Line = number | string;

/** A column that a table has, by its position, or a new one's cell for each line. */
export interface ColumnSource {
  name: string;
  cells: number | readonly string[];
}

/** `encoding` is that of the file which the text comes from. A file of plain ASCII takes it on. */
export type FileEdit = Edit & { file: string; encoding?: Encoding };

/** Edits, in any files, that are only worked out when they are to be made. */
export class Plan {
  readonly kind = "plan";
  readonly #make: () => FileEdit[];

  constructor(make: () => FileEdit[]) {
    this.#make = make;
  }

  get edits(): FileEdit[] {
    return this.#make();
  }
}

export interface Repair {
  /** An order, such as `Change "373" to "374"`. */
  description: string;
  /** Only made when a person picks it. */
  isGuess?: boolean;
  /** It lets rows keep their new numbers, and rewrites the references to them. */
  renumbers?: true;
  /** The file to change, which need not be the finding's. */
  file: string;
  edit: Edit | Plan;
}

export const editsOf = ({ file, edit }: Repair): FileEdit[] =>
  edit.kind === "plan" ? edit.edits : [{ ...edit, file }];
