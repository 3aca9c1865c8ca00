// Which rows of a table a commit may have brought a new problem: those that it edits, and those that use a name that it harms.
import { expand } from "../game/schema/pattern.js";
import type { Mod } from "../mod/mod.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { remember } from "../util/remember.js";
import type { Parent } from "./change.js";
import { nameIn } from "./harm.js";
import type { Input } from "./input.js";
import type { RowEdit } from "./row-edit.js";
import type { Check } from "./rule.js";

/** Beyond these, checking the whole table is as quick. */
const MOST_NAMES = 60;
const MOST_SHARE = 1 / 4;
const LONGEST_NAME = 200;
/** Only this much of a code counts, so what refers to it may go on. */
const CODE_LENGTH = 4;

const usersByTable = new WeakMap<GameTable, Map<string, GameRow[]>>();

/** Those rows of the check's own table, and what they replace. Undefined if it may be any row. */
export function rowsAtRisk(check: Check, parent: Parent): { after: GameRow[]; before(): GameRow[] } | undefined {
  const [own, ...others] = check.reads;
  const edit = (check.isRowByRow || check.rivalsOf) && !parent.hasOtherVersion && parent.editOf(own!.file);
  const names = edit && namesHarmedIn(others, parent);
  if (!edit || !names || (!edit.origins && (names.length > 0 || check.rivalsOf))) return undefined;

  const table = parent.staged.table(own!.file)!;
  const isFew = ({ length }: readonly GameRow[]): boolean => length <= table.table.rows.length * MOST_SHARE;
  const touched = names.length === 0 ? edit.added : inOrder([...edit.added, ...usersOf(names, table)]);
  if (!isFew(touched)) return undefined;
  const after =
    touched.length > 0 && check.rivalsOf ? inOrder([...touched, ...check.rivalsOf(parent.staged, touched)]) : touched;
  const before = (): GameRow[] =>
    inOrder([...edit.removed, ...formerSelves(after, edit, parent.mod.table(own!.file)!)]);
  return isFew(after) ? { after, before } : undefined;
}

const inOrder = (rows: readonly GameRow[]): GameRow[] => [...new Set(rows)].sort((a, b) => a.index - b.index);

/** The rows that were not edited, as the earlier table has them. */
function formerSelves(rows: readonly GameRow[], edit: RowEdit, before: GameTable): GameRow[] {
  const added = new Set(edit.added);
  return rows.flatMap((row) => (added.has(row) ? [] : before.rowAt(edit.origins![row.index]!)!));
}

function namesHarmedIn(inputs: readonly Input[], parent: Parent): string[] | undefined {
  const lists = inputs.map((input) => parent.namesHarmedIn(input));
  if (!lists.every((list) => list !== undefined)) return undefined;
  const names = new Set(lists.flat());
  for (let known = 0; known < names.size;) {
    if (names.size > MOST_NAMES || ![...names].every(canBeSought)) return undefined;
    const fresh = [...names].slice(known);
    known = names.size;
    for (const name of inputs.flatMap((input) => namesPassedOn(fresh, input, parent.staged))) names.add(name);
  }
  return [...names];
}

/** Excel doubles the quotes within a name, and a pattern has a limit on its size. */
const canBeSought = (name: string): boolean => !name.includes('"') && name.length <= LONGEST_NAME;

/** As from a stat to the properties that give it. */
function namesPassedOn(names: readonly string[], { file, columns = "", key }: Input, mod: Mod): string[] {
  const others = expand(columns).filter((column) => column !== key?.column);
  const table = key && others.length > 0 ? mod.table(file) : undefined;
  if (!table) return [];
  const pattern = patternFor(names);
  return usersOf(names, table).flatMap((row) =>
    others.some((column) => pattern.test(row.get(column))) ? nameIn(row, key!) || [] : [],
  );
}

/** The rows that have one of the names anywhere in their text. */
function usersOf(names: readonly string[], table: GameTable): GameRow[] {
  if (names.length === 0) return [];
  const pattern = patternFor(names);
  const known = remember(usersByTable, table, () => new Map<string, GameRow[]>());
  return remember(known, pattern.source, () => {
    const users: GameRow[] = [];
    table.table.rows.forEach(
      (text, index) => pattern.test(text) && table.isRow(index) && users.push(table.rowAt(index)!),
    );
    return users;
  });
}

/** Matches a name that is not part of a longer word, and a number that is not part of a greater one. */
function patternFor(names: readonly string[]): RegExp {
  const choices = names.map((name) => {
    const digits = /^-?(\d{1,3})$/.exec(name)?.[1];
    if (digits) return `${digits}(?!\\d)(?<![1-9]0*${digits})`;
    const escaped = name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
    // Looking back only after the name lets the search skip ahead.
    return `${escaped}(?<![a-z]${escaped})${name.length === CODE_LENGTH ? "" : "(?![a-z])"}`;
  });
  return new RegExp(choices.join("|"), "i");
}
