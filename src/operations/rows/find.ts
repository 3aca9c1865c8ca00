// Finds rows by any name that a modder or a player knows.
import { nameOfRow } from "../../align/row-name.js";
import { unquote } from "../../formats/table/cells.js";
import { SCHEMA_TABLES } from "../../game/schema/columns.js";
import { KEYS } from "../../game/schema/targets.js";
import { preload } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { GameData } from "../../tooltip/game-data.js";
import { nameKeyOf, playerName } from "../../tooltip/player-names.js";
import { remember } from "../../util/remember.js";

export interface FoundRow {
  path: string;
  table: string;
  /** Its position among the lines below the header. */
  index: number;
  line: number;
  name: string;
  playerName: string | undefined;
  isInFallback: boolean;
}

interface Named {
  row: GameRow;
  found: FoundRow;
  /** Its own name, its codes and ids, the name that players see, and that name's key. */
  names: string[];
  lowerCase: string[];
}

const known = new WeakMap<Mod, { data: GameData; byTable: Map<string, Named[]> }>();

function namedRowsOf(mod: Mod, table: string): Named[] {
  const { data, byTable } = remember(known, mod, () => ({
    data: new GameData(mod),
    byTable: new Map<string, Named[]>(),
  }));
  return remember(byTable, table, () => {
    const columns = [...new Set(KEYS.filter((key) => key.table === table).map(({ column }) => column))];
    return mod.rows(table).map((row) => {
      const [name, shown] = [nameOfRow(row, mod), playerName(data, row)];
      const names = [name, ...columns.map((column) => unquote(row.get(column))), shown ?? "", nameKeyOf(data, row)];
      const { index, line, owner } = row;
      const found = { path: owner.path, table, index, line, name, playerName: shown, isInFallback: !mod.ships(table) };
      return { row, found, names, lowerCase: names.map((each) => each.toLowerCase()) };
    });
  });
}

/** Best first: whole names, then those that start so, then those that hold the text. */
export function findRows(
  mod: Mod,
  text: string,
  { table, most = 50 }: { table?: string; most?: number } = {},
): FoundRow[] {
  const wanted = text.trim().toLowerCase();
  if (wanted === "") return [];
  const tables = table === undefined ? [...new Set([...mod.ownTables, ...SCHEMA_TABLES])] : [table];
  preload(tables.flatMap((name) => mod.files(name)));
  const rankOf = (name: string): number =>
    name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(wanted) ? 2 : Infinity;
  return tables
    .flatMap((name) => namedRowsOf(mod, name))
    .map(({ found, lowerCase }) => ({ found, rank: Math.min(...lowerCase.map(rankOf)) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank || Number(!a.found.playerName) - Number(!b.found.playerName))
    .slice(0, most)
    .map(({ found }) => found);
}

/** How many of a row's `names` are the players', and stand last. */
const SHOWN_NAMES = 2;

/** The rows that have just this name, in the same letter case if any has. */
export function rowsCalled(mod: Mod, table: string, name: string, by: "modder" | "player"): GameRow[] {
  const [rows, lower] = [name === "" ? [] : namedRowsOf(mod, table), name.toLowerCase()];
  const all = [...(rows[0]?.names.keys() ?? [])];
  const sorts = by === "player" ? all.slice(-SHOWN_NAMES) : all.slice(0, -SHOWN_NAMES);
  const choices = [
    ...sorts.map((nth) => rows.filter(({ names }) => names[nth] === name)),
    ...sorts.map((nth) => rows.filter(({ lowerCase }) => lowerCase[nth] === lower)),
  ];
  return choices.find(({ length }) => length > 0)?.map(({ row }) => row) ?? [];
}

export const namesIn = (mod: Mod, table: string): string[] => namedRowsOf(mod, table).flatMap(({ names }) => names);
