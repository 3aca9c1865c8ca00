import { align, type Alignment } from "../align/align.js";
import { rowLabel, type Identity } from "../align/identity.js";
import { NONE } from "../align/matching.js";
import { cellAt, columnIndex, unquote } from "../formats/table/cells.js";
import { lineOfRow, type Grid } from "../formats/table/table.js";
import { hasNumberedRows, isDividerRow } from "../game/identity.js";
import { remember } from "../util/remember.js";
import type { MergeOptions } from "./file-merge.js";
import type { Item } from "./items.js";
import { gameNumbers } from "./game-numbers.js";
import type { UpgradeRules } from "./upgrade-rules.js";
import { eachSide, SIDES, type Side, type Sides, type Version, type Versions } from "./versions.js";

/** A value that this share of a column's cells hold was filled down, not chosen for the row. */
const FILLED_DOWN_SHARE = 0.9;
const STRAY_SHARE = 0.1;

/** How a column is filled, headings and empty lines aside. */
export interface Filling {
  /** The cell that nearly every row has, or "". */
  filledDown: string;
  isMostlyFilled: boolean;
}

export interface GridRules extends Pick<MergeOptions, "first" | "pinned"> {
  upgrade?: UpgradeRules | undefined;
  identity: Identity;
  /** The table's name, for what is known of it; "" for a string file. */
  table: string;
  /** A cell's meaning: two cells with one meaning are no edit. */
  meaning?: (cell: string) => string;
}

/** The three versions, how each side aligns with base, and the questions that every stage of a merge asks of them. */
export class MergeContext {
  readonly alignments: Sides<Alignment>;
  readonly hasBaseColumns: Sides<boolean>;
  readonly identity: Identity;
  readonly table: string;
  /** Whose added rows lead. */
  readonly first: Side;
  readonly pinned: Side | undefined;
  readonly upgrade: UpgradeRules | undefined;
  /** The real ids that are the rows' positions, as in levels.txt. They count among the running numbers. */
  readonly countedIds: readonly string[];
  readonly meaning: (cell: string) => string;
  /** Whether anything knows a row by its position. */
  readonly isNumbered: boolean;
  private readonly fillings = new Map<string, Filling>();
  private readonly entries = new Map<Version, number[]>();

  constructor(
    readonly grids: Versions<Grid>,
    { identity, table, first = "ours", pinned, upgrade, meaning = unquote }: GridRules,
  ) {
    this.table = table;
    this.first = pinned ?? first;
    this.pinned = pinned;
    this.upgrade = upgrade;
    this.meaning = meaning;
    this.isNumbered = table !== "" && hasNumberedRows(table);
    this.alignments = eachSide((side) => align(grids.base, grids[side], identity));
    this.hasBaseColumns = eachSide((side) => grids[side].columns.join("\t") === grids.base.columns.join("\t"));
    this.countedIds = this.isNumbered ? identity.ids.filter((id) => SIDES.every((side) => this.counts(side, id))) : [];
    this.identity = {
      ...identity,
      runningNumbers: [...identity.runningNumbers, ...this.countedIds],
      ids: identity.ids.filter((id) => !this.countedIds.includes(id)),
    };
  }

  /** Whether a column holds the position of every new row of a side, and of nearly every other. */
  private counts(side: Side, name: string): boolean {
    const column = this.columnIn(side, name);
    const numbers = gameNumbers(this.grids[side].rows);
    const strays = [...numbers.keys()].filter(
      (row) => numbers[row] !== NONE && this.cell(side, row, column) !== String(numbers[row]),
    );
    const { backward } = this.alignments[side].rows;
    return (
      column !== NONE && strays.length <= numbers.length * STRAY_SHARE && strays.every((row) => backward[row] !== NONE)
    );
  }

  /** "" for a row or column that the version lacks. */
  cell(version: Version, row: number, column: number): string {
    return row === NONE ? "" : cellAt(this.grids[version].rows[row]!, column);
  }

  value(version: Version, row: number, column: number): string {
    return this.meaning(this.cell(version, row, column));
  }

  /** Where a named column is in a version, also if one version renamed it. */
  columnIn(version: Version, name: string): number {
    const own = columnIndex(this.grids[version].columns, name);
    if (own !== NONE || version === "base") return own;
    return this.alignments[version].columns.forward[columnIndex(this.grids.base.columns, name)] ?? NONE;
  }

  isRunningNumber(version: Version, column: number): boolean {
    return this.identity.runningNumbers.includes(this.grids[version].columns[column]!.toLowerCase());
  }

  isRunningNumberColumn({ name }: { name: string }): boolean {
    return this.identity.runningNumbers.includes(name.toLowerCase());
  }

  /** Blank, or what nearly every row has in that column. Dropping such a cell loses no one's work. */
  isRoutine(version: Version, column: number, value: string): boolean {
    return value === "" || value === this.meaning(this.fillingOf(version, column).filledDown);
  }

  fillingOf(version: Version, column: number): Filling {
    return remember(this.fillings, `${version} ${column}`, () => {
      const cells = this.entriesOf(version).map((row) => this.cell(version, row, column));
      // A value that most cells hold is the median.
      const median = cells.toSorted()[cells.length >> 1] ?? "";
      const count = cells.filter((cell) => cell === median).length;
      const isFilledDown = count > 1 && count >= cells.length * FILLED_DOWN_SHARE;
      return {
        filledDown: isFilledDown ? median : "",
        isMostlyFilled: cells.filter(Boolean).length * 2 > cells.length,
      };
    });
  }

  /** False for an empty line, a heading or the divider: a row with nothing but a name and a number. */
  isEntry(version: Version, row: number): boolean {
    const { columns, rows } = this.grids[version];
    const isFormality = (column: number): boolean =>
      column === 0 || this.isRunningNumber(version, column) || /^\*?eol$/i.test(columns[column]!);
    const text = rows[row]!;
    if (text === "" || isDividerRow(text)) return false;
    // Stops at the first filled cell, which in a wide table is far quicker than splitting the row.
    for (let start = 0, column = 0; start < text.length && column < columns.length; column++) {
      if (text[start] !== "\t" && (columns.length === 1 || !isFormality(column))) return true;
      start = text.indexOf("\t", start) + 1 || text.length;
    }
    return false;
  }

  private entriesOf(version: Version): number[] {
    const { rows } = this.grids[version];
    return remember(this.entries, version, () => [...rows.keys()].filter((row) => this.isEntry(version, row)));
  }

  labelAt(version: Version, row: number): string {
    return rowLabel(this.grids[version], this.identity, row) || `the row on line ${lineOfRow(row)}`;
  }

  label(item: Item): string {
    return item.ours === NONE ? this.labelAt("theirs", item.theirs) : this.labelAt("ours", item.ours);
  }
}
