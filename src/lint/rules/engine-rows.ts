// Rows that the game's code finds by their place or their name, and which no table need refer to.
import { nameOfRow } from "../../align/row-name.js";
import { expand } from "../../game/schema/pattern.js";
import {
  NAMED_BY_ENGINE,
  NAMED_IN_RESURRECTED,
  NUMBERED_BY_ENGINE,
  NUMBERED_WITHIN,
  REARRANGED_IN_RESURRECTED,
} from "../../game/schema/rows.js";
import { labelOf } from "../../game/selections.js";
import { fingerprintOf } from "../../mod/built-in/fingerprints.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { rowIndexOf } from "../../mod/table/row-index.js";
import { selectedIn } from "../../mod/table/select.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Change, Parent } from "../change.js";
import { atRow, atTable, quoted, type Fault, type Report } from "../problem.js";
import type { ChangeRule, Check, StateRule } from "../rule.js";

const WHY =
  "The game's code finds rows of this table by their place, so add rows at the end, and leave its own where they are.";

export const engineRows: StateRule & ChangeRule = {
  name: "Basic/EngineRows",
  action: "error",
  checks: (_mod, earlier) => (earlier.length > 0 ? [] : NUMBERED_BY_ENGINE.map(placesCheck)),
  compare(change, report) {
    const { mod, parents } = change;
    const isChanged = (table: string): boolean =>
      parents.length > 0 && mod.workspace.tablePaths.has(table) && parents.every((it) => it.hasOtherFile(table));
    for (const table of NUMBERED_BY_ENGINE.filter(isChanged)) {
      if (parents.every((parent) => parent.mod.files(table).length === 0)) placesCheck(table).run(mod, report);
      else if (parents.every((parent) => mayRenumber(parent, table))) reportMoves(change, table, report);
    }
    for (const within of NUMBERED_WITHIN.filter(({ table }) => isChanged(table)))
      reportMovesWithin(change, within, report);
    for (const named of NAMED_BY_ENGINE.filter(({ table }) => isChanged(table))) reportLostNames(change, named, report);
  },
};

/** An edit of one row in its place is the most common commit, and needs no alignment. */
function mayRenumber(parent: Parent, table: string): boolean {
  const edit = parent.editOf(table);
  return !(edit?.columns && edit.added.length <= 1) && parent.renumbers(table);
}

const printsOf = (mod: Mod, table: string): number[] => {
  const label = labelOf(table);
  return mod.numbered(table).map((row) => fingerprintOf(selectedIn(row, label)));
};

/** The fingerprints of the game's rows, in order: the fallback's, or those of the version that `own` is most like. */
function gameRows(mod: Mod, table: string, own: readonly number[]): readonly number[] {
  const { fallback } = mod.workspace;
  if (!mod.builtIn || (mod.version !== "legacy" && NAMED_IN_RESURRECTED.includes(table))) return [];
  if (fallback?.tableFile(table)) return printsOf(mod.at(fallback), table);
  const likeness = (rows: readonly number[]): number => rows.filter((print, number) => print === own[number]).length;
  return (
    mod.builtIn
      .rowsOf(table)
      .map((rows) => [...rows])
      .sort((a, b) => likeness(b) - likeness(a))[0] ?? []
  );
}

const moved = (table: string, message: string): Fault => ({
  message,
  cause: `${table} renumbered`,
  breaks: "the game finds these rows by their place",
});

const andOthers = ({ length }: readonly unknown[]): string =>
  length > 1 ? `, which leaves ${countOf(length, "row")} out of place` : "";

function numbersOfUnique(prints: readonly number[]): Map<number, number> {
  const groups = [...groupBy(prints.keys(), (number) => prints[number]!)];
  return new Map(groups.flatMap(([print, numbers]) => (numbers.length === 1 ? [[print, numbers[0]!]] : [])));
}

/** How many of a table's rows the game's code may know. After the last that is still the game's come the mod's own. */
function engineCountOf(own: readonly number[], game: readonly number[]): number {
  const inPlace = [...game.keys()].filter((number) => game[number] === own[number]);
  if (inPlace.length * 4 >= game.length) return (inPlace.at(-1) ?? -1) + 1;
  // Either nearly all were renamed, or the table only borrows its name.
  return own.length >= game.length ? game.length : 0;
}

/** With nothing earlier to compare with, only the names tell. It only warns, since the mod may be for another patch. */
const placesCheck = (table: string): Check => ({
  reads: [{ file: table }],
  run(mod, report) {
    const own = printsOf(mod, table);
    const game = gameRows(mod, table, own);
    if (game.every((print, number) => print === (own[number] ?? print))) return;
    const [inGame, here] = [numbersOfUnique(game), numbersOfUnique(own)];
    const known = [...here].flatMap(([print, at]) =>
      inGame.has(print) ? { row: mod.numbered(table)[at]!, number: inGame.get(print)! } : [],
    );
    const displaced = known.filter(({ row, number }) => row.number !== number);
    // A row that one of the mod's replaced may well be kept elsewhere.
    if (!displaced.some(({ number }) => inGame.has(own[number]!)) || known.length * 2 < game.length) return;
    const first = displaced[0]!;
    const message = `${quoted(nameOfRow(first.row, mod))} is row ${first.row.number} here, but ${first.number} in the game${andOthers(displaced)}. ${WHY}`;
    report(atRow(first.row), { ...moved(table, message), isMild: true });
  },
});

function reportMoves({ mod, parents }: Change, table: string, report: Report): void {
  const now = printsOf(mod, table);
  const lists = parents.map((parent) => {
    const before = printsOf(parent.mod, table);
    const game = gameRows(mod, table, before);
    const rows = parent.mod.numbered(table).slice(0, engineCountOf(before, game));
    return rows.filter((row) => {
      const after = parent.after(row);
      if (parent.keepsNumber(row) || now[row.number] === game[row.number]) return false;
      if (after && now[after.number] === game[after.number]) return false;
      const [occupant, next] = [mod.numbered(table)[row.number], rows[row.number + 1]];
      const isMods = occupant && (parent.before(occupant)?.number ?? Infinity) >= rows.length;
      const isReplaced = isMods && next && parent.keepsNumber(next);
      return !isReplaced;
    });
  });
  if (lists.some((rows) => rows.length === 0)) return;
  const isLoose = mod.version !== "legacy" && REARRANGED_IN_RESURRECTED.includes(table);
  const isMild = isLoose && lists[0]!.every((row) => parents[0]!.after(row));
  reportFirst(
    parents[0]!,
    lists[0]!,
    { numberOf: (row) => row.number, name: nameOfRow(lists[0]![0]!, parents[0]!.mod), isMild },
    report,
  );
}

/** Maps place a monster by its number within the act. */
function reportMovesWithin(
  { mod, parents }: Change,
  { table, column, name }: (typeof NUMBERED_WITHIN)[number],
  report: Report,
): void {
  const numberIn = (row: GameRow): number => rowIndexOf(row.owner, column, "number").all(row.get(column)).indexOf(row);
  const lists = parents.map((parent) =>
    parent.mod.numbered(table).filter((row) => {
      const occupant = mod.rowsWith(table, column, row.get(column))[numberIn(row)];
      const after = parent.after(row);
      return (
        row.get(column) !== "" &&
        occupant?.text !== row.text &&
        (after ? after !== occupant : !occupant || parent.before(occupant) !== undefined)
      );
    }),
  );
  if (!lists.every((rows) => rows.length > 0) || !mod.builtIn) return;
  reportFirst(parents[0]!, lists[0]!, { numberOf: numberIn, name: lists[0]![0]!.get(name), isMild: true }, report);
}

function reportFirst(
  parent: Parent,
  rows: readonly GameRow[],
  { numberOf, name, isMild }: { numberOf(row: GameRow): number; name: string; isMild: boolean },
  report: Report,
): void {
  const first = rows[0]!;
  const table = parent.staged.table(first.owner.name);
  if (!table) return;
  const after = parent.after(first) ?? table.rows.find((row) => row.text === first.text && !parent.before(row));
  const fate = after
    ? `moves from row ${numberOf(first)} to ${numberOf(after)}`
    : `is gone from row ${numberOf(first)}`;
  const message = `${quoted(name)} ${fate}${andOthers(rows)}. ${WHY}`;
  report(after ? atRow(after) : { ...atTable(table), line: table.rows[first.number]?.line }, {
    ...moved(table.name, message),
    isMild,
  });
}

function reportLostNames({ mod, parents }: Change, named: (typeof NAMED_BY_ENGINE)[number], report: Report): void {
  const { table: name, column, values } = named;
  const table = mod.table(name);
  if (!table?.has(column) || !parents.every((parent) => parent.differsIn([{ file: name, columns: column }]))) return;
  for (const value of expand(values).filter((it) => mod.rowsWith(name, column, it).length === 0)) {
    const olds = parents.map((parent) => parent.mod.rowWith(name, column, value));
    if (!olds.every(Boolean) || !mod.builtIn) continue;
    const was = olds[0]!.get(column);
    const message = `No row has ${quoted(was)} in "${column}" any more, but the game's code asks for it by that.`;
    report({ ...atTable(table), line: parents[0]!.after(olds[0]!)?.line, value: was }, { message, cause: "asked for" });
  }
}
