// One row of the mod on disk, from every side.
import { NONE } from "../../align/matching.js";
import { nameOfRow } from "../../align/row-name.js";
import { shownCells } from "../../diff/changes.js";
import { InputError } from "../../errors.js";
import { fileNameOf, tableNameOf } from "../../formats/paths.js";
import { unquote } from "../../formats/table/cells.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { chanceText } from "../../tooltip/drops/index.js";
import type { Tooltips } from "../../tooltip/index.js";
import { playerName } from "../../tooltip/player-names.js";
import { compare } from "../compare/compare.js";
import { dropsOf, type DropOptions } from "../drops.js";
import { noTablesError, openMod } from "../open/open-mod.js";
import { findRows } from "../rows/find.js";
import { usesOf } from "../rows/uses.js";
import type { RowTooltips } from "./row-tooltips.js";

/** The name finds the row again after a save has moved it. */
export interface RowAddress {
  table: string;
  index: number;
  name: string;
}

export interface FoundRow extends RowAddress {
  file: string;
  playerName: string | undefined;
  isInFallback: boolean;
}

export interface ShownRow extends FoundRow {
  path: string;
  line: number;
  cells: { column: string; value: string }[];
  tooltip: string[] | undefined;
  canDrop: boolean;
}

export interface AgainstGame {
  status: "same" | "changed" | "added" | "no fallback";
  cells: { column: string; before: string; after: string }[];
}

const MOST_FOUND = 60;
/** The column by which each source of drops is asked for. */
const DROP_KEYS = new Map([
  ["monstats", "id"],
  ["superuniques", "superunique"],
  ["treasureclassex", "treasure class"],
]);

export class LookUp {
  private readonly mod: Mod;
  private readonly hasFallback: boolean;
  private readonly tooltips: Tooltips;

  constructor(
    private readonly root: string,
    tooltips: RowTooltips,
  ) {
    const { mods, fallback } = openMod(root);
    if (!mods[0]) throw noTablesError(root);
    this.mod = mods[0];
    this.hasFallback = fallback !== undefined;
    this.tooltips = tooltips.of(this.mod);
  }

  find(text: string): FoundRow[] {
    // Whoever types a skill's name means the skill, and not the row that describes it.
    const lateness = ({ table }: { table: string }): number => Number(table === "skilldesc");
    return findRows(this.mod, text, { most: MOST_FOUND })
      .sort((a, b) => lateness(a) - lateness(b))
      .map(({ table, index }) => this.describe(this.mod.table(table)!.rowAt(index)!));
  }

  rowAt({ table, index, name }: RowAddress): GameRow {
    const inPlace = this.mod.table(table)?.rowAt(index);
    const isNamed = (row: GameRow): boolean => nameOfRow(row, this.mod) === name;
    const row = inPlace && isNamed(inPlace) ? inPlace : name && this.mod.rows(table).find(isNamed);
    if (!row) throw new InputError(`${table}.txt no longer has "${name}". Changes can bring it back`);
    return row;
  }

  show(address: RowAddress, level: number): ShownRow {
    const row = this.rowAt(address);
    const { path, name, table } = row.owner;
    const cells = row.cells.map((cell, at) => ({ column: table.columns[at] ?? "", value: unquote(cell) }));
    const lines = name === "skills" ? this.tooltips.skillLines(row, level) : this.tooltips.ofRow(row)?.lines;
    return {
      ...{ ...this.describe(row), path, line: row.line, canDrop: DROP_KEYS.has(name) },
      cells: cells.filter(({ value }) => value !== ""),
      tooltip: lines?.length ? lines : undefined,
    };
  }

  uses(address: RowAddress): (ReturnType<typeof usesOf>[number] & { address: RowAddress | undefined })[] {
    return usesOf(this.mod, address.table, this.rowAt(address).index).map((use) => {
      const table = this.mod.table(tableNameOf(use.file));
      const row = table?.path === use.file ? table.rowAt((use.line ?? 0) - 2) : undefined;
      return { ...use, address: row && this.addressOf(row) };
    });
  }

  againstGame(address: RowAddress): AgainstGame {
    if (!this.hasFallback) return { status: "no fallback", cells: [] };
    const { owner, index } = this.rowAt(address);
    const changes = compare(this.root, { againstGame: true, paths: [`:/${owner.path}`] }).files[0]?.changes;
    const row = changes?.rows.find(({ to }) => to === index);
    if (!changes || !row) return { status: "same", cells: [] };
    const cells = shownCells(changes, row).map(({ column, before, after }) => ({
      column: column.name,
      before: unquote(before),
      after: unquote(after),
    }));
    return { status: row.from === NONE ? "added" : cells.length > 0 ? "changed" : "same", cells };
  }

  drops(
    address: RowAddress,
    { difficulty, players, magicFind }: DropOptions,
  ): { drops: { name: string; quality: string; chance: string }[]; notices: string[] } {
    const name = this.rowAt(address).get(DROP_KEYS.get(address.table) ?? "");
    const kind = address.table === "treasureclassex" ? "class" : undefined;
    const { drops, notices } = dropsOf(this.mod, name, { difficulty, players, magicFind, kind });
    return {
      drops: drops.map((drop) => ({ name: drop.name, quality: drop.quality, chance: chanceText(drop.chance) })),
      notices,
    };
  }

  private addressOf(row: GameRow): RowAddress {
    return { table: row.owner.name, index: row.index, name: nameOfRow(row, this.mod) };
  }

  private describe(row: GameRow): FoundRow {
    const { path } = row.owner;
    const names = { file: fileNameOf(path), playerName: playerName(this.tooltips, row) };
    return { ...this.addressOf(row), ...names, isInFallback: !this.mod.ownsPath(path) };
  }
}
