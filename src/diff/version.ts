import type { Sheet } from "../formats/sheet.js";
import { unquote } from "../formats/table/cells.js";
import { entriesOf } from "../formats/toml/entries.js";
import type { PropertyCells } from "../tooltip/index.js";
import type { InGame } from "./html/in-game.js";
import { cellText } from "./sheet.js";

/** Holds a code of properties.txt. */
const PROPERTY_COLUMN = /^(a?prop\d|[pf]code\d|t1code\d|\w*mod\dcode$)/i;
const PROPERTY_CELLS = 4;
/** Says what the other cells of its group are for. */
const SUBJECT_COLUMN = /^\*.*desc|^item\d+$|stat\d+$/i;

/** One version of a file, with the words that the tables themselves have for what its cells mean. */
export class Version {
  /** For each column of a group, the column that says what the group is about. */
  private readonly subjects = new Map<number, number>();
  /** The columns of each property, by that of its code. */
  private readonly properties = new Map<number, number[]>();

  constructor(
    readonly sheet: Sheet,
    readonly inGame?: InGame | undefined,
  ) {
    for (const { columns } of sheet.kind === "table" ? entriesOf(sheet.columns) : []) {
      const named = (pattern: RegExp): number[] => columns.filter((column) => pattern.test(sheet.columns[column]!));
      const [subject, ...others] = [...named(PROPERTY_COLUMN), ...named(SUBJECT_COLUMN)];
      if (subject === undefined || others.length > 0) continue;
      for (const column of columns) this.subjects.set(column, subject);
      if (named(PROPERTY_COLUMN).length > 0 && columns.length === PROPERTY_CELLS) this.properties.set(subject, columns);
    }
  }

  cells(row: number): string[] {
    return this.sheet.rows[row]!.split("\t");
  }

  text(cell: string): string {
    return this.sheet.kind === "table" ? unquote(cell) : cellText(this.sheet, cell);
  }

  /** "damage absorbed" for Param1, "res-fire" for max3. */
  meaning(cells: readonly string[], column: number): string {
    const subject = this.subjects.get(column) ?? column;
    return subject === column ? "" : unquote(cells[subject] ?? "");
  }

  /** "Required level" for reqlevel. */
  label(row: number, column: number): string {
    return this.inGame?.caption(row, this.sheet.columns[column] ?? "") ?? "";
  }

  /** "Ember Shard" for that item's code. */
  nameIn(row: number, column: number): string {
    return this.inGame?.nameIn(row, this.sheet.columns[column] ?? "") ?? "";
  }

  /** The code's column of the property that a column belongs to. */
  propertyOf(column: number): number | undefined {
    const subject = this.subjects.get(column);
    return subject !== undefined && this.properties.has(subject) ? subject : undefined;
  }

  /** "+20 Defense". "" where the row has no property there, and undefined where there are no words for it. */
  propertyWords(cells: readonly string[], column: number): string | undefined {
    const code = this.propertyOf(column);
    if (code === undefined) return undefined;
    const columns = this.properties.get(code)!;
    if (columns.every((at) => !cells[at])) return "";
    const cell = (role: RegExp): string => cells[columns.find((at) => role.test(this.sheet.columns[at]!))!] ?? "";
    const property: PropertyCells = {
      code: cells[code] ?? "",
      param: cell(/par/i),
      min: cell(/min/i),
      max: cell(/max/i),
    };
    return this.inGame?.propertyWords(property) || undefined;
  }
}
