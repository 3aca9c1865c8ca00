// A row's name, and where that repeats, the cells that tell it from its namesakes: "Desert Mercenary, level 31".
import type { Identity } from "../align/identity.js";
import { NONE } from "../align/matching.js";
import type { Sheet } from "../formats/sheet.js";
import { unquote } from "../formats/table/cells.js";
import { groupBy } from "../util/group-by.js";
import { nameIn, type Changes, type RowChange } from "./changes.js";
import { cellText, placeOf } from "./sheet.js";

const MOST_CELLS = 3;
const CELL_LENGTH = 40;
/** Besides its key, what people know a row by. */
const TELLING_COLUMNS = ["level", "code"];

export type TitleOf = (row: RowChange) => string;

export function rowTitles({ before, after, identity }: Changes): TitleOf {
  const [oldTitle, newTitle] = [titlesIn(before, identity), titlesIn(after, identity)];
  return ({ from, to }) => (to === NONE ? oldTitle(from) : newTitle(to));
}

/** Rows that nothing has told apart yet, and the column that parts them best. */
interface Namesakes {
  rows: number[];
  parting?: { column: number; parts: Map<string, Namesakes> } | null;
}

function titlesIn(sheet: Sheet, identity: Identity): (row: number) => string {
  let byName: Map<string, Namesakes> | undefined;
  const split: string[][] = [];
  const cellOf = (row: number, column: number): string => (split[row] ??= sheet.rows[row]!.split("\t"))[column] ?? "";
  const names = sheet.columns.map((name) => name.toLowerCase());
  const keys = [...names.keys()].filter((column) => [...identity.key, ...TELLING_COLUMNS].includes(names[column]!));
  const others = [...names.keys()].filter((column) => !identity.runningNumbers.includes(names[column]!));

  const part = (rows: readonly number[]): Namesakes["parting"] => {
    const column = mostVaried(rows, keys, cellOf) ?? mostVaried(rows, others, cellOf);
    return column === undefined ? null : { column, parts: sortOut(rows, (row) => cellOf(row, column)) };
  };
  return (row) => {
    const name = nameIn(sheet, identity, row);
    if (name === "") return placeOf(sheet, row);
    byName ??= sortOut(sheet.rows.keys(), (other) => nameIn(sheet, identity, other));
    const words = [name];
    for (let group = byName.get(name)!; group.rows.length > 1;) {
      if (group.parting === undefined) group.parting = words.length > MOST_CELLS ? null : part(group.rows);
      if (!group.parting) return `${words.slice(0, 2).join(", ")}, ${placeOf(sheet, row)}`;
      const { column, parts } = group.parting;
      const [label, cell] = [names[column]!.replace(/^\*\s*/, ""), cellOf(row, column)];
      const text = unquote(cellText(sheet, cell));
      words.push(
        text ? `${label} ${text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH)}...` : text}` : `no ${label}`,
      );
      group = parts.get(cell)!;
    }
    return words.join(", ");
  };
}

function sortOut(rows: Iterable<number>, label: (row: number) => string): Map<string, Namesakes> {
  return new Map([...groupBy(rows, label)].map(([text, alike]) => [text, { rows: alike }]));
}

/** The column with the most different values among the rows, and the first of equals. None if they agree in all. */
function mostVaried(
  rows: readonly number[],
  columns: readonly number[],
  cellOf: (row: number, column: number) => string,
): number | undefined {
  let [best, most]: [number | undefined, number] = [undefined, 1];
  for (const column of columns) {
    const { size } = new Set(rows.map((row) => cellOf(row, column)));
    if (size > most) [best, most] = [column, size];
    if (size === rows.length) break;
  }
  return best;
}
