import type { InputError } from "../errors.js";
import type { Config, GameVersion } from "../formats/config/config.js";
import { kindOf } from "../formats/kind.js";
import { wholeNumber } from "../formats/table/cells.js";
import { columnsOf, type ColumnGroup } from "../game/schema/columns.js";
import { expand } from "../game/schema/pattern.js";
import { TARGETS, type TargetName } from "../game/schema/targets.js";
import type { Selection } from "../game/selections.js";
import { hasGameHeaders, versionsFitting } from "../game/version.js";
import { once, remember } from "../util/remember.js";
import type { Fingerprints } from "./built-in/fingerprints.js";
import { builtInGame, type BuiltInGame } from "./built-in/game.js";
import { isForNewerPatch } from "./built-in/newer-patch.js";
import { FileCache, type ModFile } from "./files/mod-file.js";
import { namesMatching } from "./files/path-index.js";
import type { Workspace, WorkspaceFile } from "./files/workspace.js";
import { Items } from "./items.js";
import { namesOf, type Names } from "./names.js";
import { jsonStringFiles, STRINGS, tblStringFiles } from "./strings/files.js";
import type { CellNumbers } from "./table/cell-index.js";
import { isRemark } from "./table/entries.js";
import type { GameRow, GameTable } from "./table/game-table.js";
import { perCells } from "./table/per-cells.js";
import { foldKey, rowIndexOf } from "./table/row-index.js";
import { selectedIn } from "./table/select.js";

/** With more than spaces of any kind, such as the no-break space that text from a web page brings. */
const isFilled = (cell: string): boolean => cell.trim() !== "";

function nextFilled(numbers: CellNumbers, from: number): number {
  let index = from;
  while (index < numbers.length && numbers[index] === 0) index++;
  return index;
}

const NO_MODS: readonly Mod[] = [];

export type ModSettings = Pick<Config, "gameVersion" | "keys"> & {
  lastGameStringId?: number | undefined;
  /** In place of those of the game that d2git ships. */
  fingerprints?: Fingerprints;
};

/**
 * One state of one set of tables, with its strings and graphics, read through its fallback. Files are read when first
 * asked for. One that cannot be read counts as absent; see `unreadable`.
 */
export class Mod {
  readonly items: Items = new Items(this);
  /** See `narrowedTo`. */
  readonly isNarrowed: boolean = false;
  private readonly filesByInput = new Map<string, ModFile[]>();
  private readonly rowsByTable = new Map<string, GameRow[]>();
  private readonly namesByTarget = new Map<TargetName, Names>();
  private readonly jsonFiles = new WeakMap<readonly Mod[], string[]>();
  private readonly selections = new Map<Selection, ReadonlySet<string>>();
  private ownPaths: ReadonlySet<string> | undefined;
  /** Those that the mod may be for, oldest first. */
  private readonly versions = once(() => this.detectVersions());
  private readonly newness = once(() => isForNewerPatch(this));
  private readonly game = once(() => this.findBuiltIn() ?? null);

  constructor(
    readonly workspace: Workspace,
    readonly settings: ModSettings,
    private readonly cache = new FileCache(),
  ) {}

  /** Another workspace, read with the same settings and cache. */
  at(workspace: Workspace): Mod {
    return new Mod(workspace, this.settings, this.cache);
  }

  /** The same state, but that walking this table visits only these rows. Looking a row up still finds any. */
  narrowedTo(table: string, part: readonly GameRow[]): Mod {
    const rows = part.filter((row) => !isRemark(row));
    const filledIn = (column: string): GameRow[] => rows.filter((row) => isFilled(row.get(column)));
    // A row that is split answers for its cells, so the whole table need not be indexed.
    for (const row of rows) row.split();
    const narrowed: Pick<Mod, "isNarrowed" | "rows" | "eachFilled" | "distinct"> = {
      isNarrowed: true,
      rows: (name) => (name === table ? rows : this.rows(name)),
      eachFilled: (name, column, visit) =>
        name === table
          ? filledIn(column).forEach((row) => visit(row.get(column), row))
          : this.eachFilled(name, column, visit),
      distinct: (name, column) =>
        name === table ? filledIn(column).map((row) => row.get(column)) : this.distinct(name, column),
    };
    return Object.assign(Object.create(this), narrowed);
  }

  get version(): GameVersion {
    return this.settings.gameVersion ?? this.versions().at(-1)!;
  }

  /** What is known of the game's files that neither the mod nor its fallback has. Asking reads the fingerprints. */
  get builtIn(): BuiltInGame | undefined {
    return this.game() ?? undefined;
  }

  /** Than the built-in game is of. It reads every table. */
  get isForNewerPatch(): boolean {
    return this.newness();
  }

  /** Of the mod's table, its fallback's or the built-in game's. */
  rowCount(table: string): number | undefined {
    return this.files(table).length > 0 ? this.table(table)?.rowCount : this.builtIn?.rowCount(table);
  }

  /** Tells whether a selection holds a value. Undefined if that is not known. */
  selected(selection: Selection): ((value: string) => boolean) | undefined {
    const { table, column, matching, when = [] } = selection;
    if (this.files(table).length === 0)
      return this.builtIn?.knows(selection) ? (value) => this.builtIn!.has(selection, value) : undefined;
    const has = (name: string): boolean => this.table(table)?.has(name) === true;
    if (!has(column) || !when.every(({ columns }) => expand(columns).some(has))) return undefined;
    const values = remember(
      this.selections,
      selection,
      () => new Set(this.numbered(table).map((row) => selectedIn(row, selection))),
    );
    return (value) => value !== "" && values.has(foldKey(value, matching));
  }

  /** The tables that the mod itself ships. */
  get ownTables(): string[] {
    return [...this.workspace.tablePaths.keys()];
  }

  /** The mod's JSON files other than string files, each as a name for `files`. Those that an earlier state has too are left out. */
  ownJsonFiles(earlier: readonly Mod[] = NO_MODS): readonly string[] {
    return remember(this.jsonFiles, earlier, () => {
      const strings = new Set(this.files(STRINGS).map(({ origin }) => origin.path));
      return namesMatching(this.workspace.dataPaths, /\.json$/).filter((name) => {
        const [path, id] = [this.workspace.dataPaths.get(name)!, this.workspace.idOfOwn(name)];
        if (id && earlier.some(({ workspace }) => workspace.idOfOwn(name) === id)) return false;
        const kind = !strings.has(path) && kindOf(path);
        return kind === "json" || kind === "strings";
      });
    });
  }

  /** By a table's name, `STRINGS`, or a lower-case path below `data/`. The fallback's are included. */
  files(input: string): ModFile[] {
    let files = this.filesByInput.get(input);
    if (!files) this.filesByInput.set(input, (files = this.locate(input)));
    return files;
  }

  /** By `ModFile.name`. */
  file(name: string): ModFile | undefined {
    return this.files(name)[0];
  }

  /** False for a file of the fallback. */
  owns(file: ModFile): boolean {
    return file.path === (this.workspace.source.shownAs ?? "") + file.origin.path;
  }

  /** Whether one of `files(input)` is its own. */
  ships(input: string): boolean {
    return this.workspace.tablePaths.has(input) || this.files(input).some((file) => this.owns(file));
  }

  /** By `ModFile.path`. */
  ownsPath(path: string): boolean {
    const { paths, shownAs = "" } = this.workspace.source;
    const fallback = this.workspace.fallback?.source.shownAs;
    if (fallback && fallback !== shownAs && path.startsWith(fallback) && !shownAs.startsWith(fallback)) return false;
    return path.startsWith(shownAs) && (this.ownPaths ??= new Set(paths)).has(path.slice(shownAs.length));
  }

  table(name: string): GameTable | undefined {
    return this.files(name)[0]?.table;
  }

  /** For a caller that must not take a damaged table for an absent one. */
  readableTable(name: string): GameTable | undefined {
    const file = this.file(name);
    if (file && !file.table) throw file.error;
    return file?.table;
  }

  /** Why tables that were asked for are passed over. */
  get unreadable(): InputError[] {
    const tables = [...this.filesByInput.values()].flat().filter((file) => file.kind === "table" && file.isParsed);
    return tables.flatMap(({ error }) => error ?? []);
  }

  /** Indexed by the game's row number; none if the table is absent. */
  numbered(table: string): readonly GameRow[] {
    return this.table(table)?.rows ?? [];
  }

  /** The rows that are data; none if the table is absent. */
  rows(table: string): readonly GameRow[] {
    let rows = this.rowsByTable.get(table);
    if (!rows) this.rowsByTable.set(table, (rows = this.table(table)?.rows.filter((row) => !isRemark(row)) ?? []));
    return rows;
  }

  /** The columns of a group that the table has, and that have the group's meaning in this game version. */
  columnsIn(group: ColumnGroup): string[] {
    const table = this.table(group.table);
    if (!table) return [];
    const known = columnsOf(group.table, this.version);
    return expand(group.patterns).filter((column) => known.get(column)?.groups.includes(group) && table.has(column));
  }

  /** Visits the cells of a column that hold more than spaces. */
  eachFilled(name: string, column: string, visit: (value: string, row: GameRow) => void): void {
    const table = this.table(name);
    const numbers = table?.numbersOf(column);
    if (!table || !numbers) return;
    const at = table.columnIndex(column);
    for (let index = nextFilled(numbers, 0); index < numbers.length; index = nextFilled(numbers, index + 1)) {
      const value = table.cell(index, at);
      const row = table.rowAt(index);
      if (row && isFilled(value) && !isRemark(row)) visit(value, row);
    }
  }

  /**
   * Calls `say` for each row that fills the first of the columns, and that `judge` has something against. Its verdict must
   * follow from those columns alone, since it is not asked again about the same cells.
   */
  judgeFilled<Verdict>(
    table: string,
    columns: readonly [string, ...string[]],
    judge: (row: GameRow) => Verdict | undefined | false,
    say: (row: GameRow, verdict: Verdict) => void,
  ): void {
    let verdictOn: typeof judge | undefined;
    this.eachFilled(table, columns[0], (_, row) => {
      const verdict = (verdictOn ??= perCells(row.owner, columns, judge))(row);
      if (verdict) say(row, verdict);
    });
  }

  /** The rows in which a column that the table has holds nothing but spaces. */
  blanksIn(name: string, column: string): GameRow[] {
    const table = this.table(name)!;
    const numbers = this.isNarrowed ? undefined : table.numbersOf(column);
    if (!numbers || !table.distinct(column).every(isFilled))
      return this.rows(name).filter((row) => !isFilled(row.get(column)));
    const rows: GameRow[] = [];
    for (let index = numbers.indexOf(0); index >= 0; index = numbers.indexOf(0, index + 1)) {
      const row = table.rowAt(index);
      if (row && !isRemark(row)) rows.push(row);
    }
    return rows;
  }

  /** The values that `eachFilled` may visit, with few repeats, so that a sound column need not be walked. */
  distinct(name: string, column: string): readonly string[] {
    const values = this.table(name)?.distinct(column) ?? [];
    return values.every(isFilled) ? values : values.filter(isFilled);
  }

  names(target: TargetName): Names {
    return remember(this.namesByTarget, target, () => namesOf(this, target));
  }

  /** The row that a cell means where the game takes a name or, counting in the target's first table, a number. */
  rowMeant(target: TargetName, cell: string | number): GameRow | undefined {
    const number = typeof cell === "number" ? cell : wholeNumber(cell);
    if (number === undefined) return this.names(target).row(String(cell));
    return this.numbered(TARGETS[target].keys[0]!.table)[number];
  }

  /** The rows with that value in the column, whatever its letter case or stray spaces. */
  rowsWith(name: string, column: string, value: string): readonly GameRow[] {
    const table = this.table(name);
    return table ? rowIndexOf(table, column, "lenient").all(value) : [];
  }

  /** The first of `rowsWith`, and by preference one that has the value to the letter. */
  rowWith(table: string, column: string, value: string): GameRow | undefined {
    const rows = this.rowsWith(table, column, value);
    return rows.length > 1 ? (rows.find((row) => row.get(column) === value) ?? rows[0]) : rows[0];
  }

  private locate(input: string): ModFile[] {
    const { workspace, cache } = this;
    const open = (file: WorkspaceFile): ModFile =>
      cache.open(`/${file.path}`.toLowerCase().split("/").slice(-2).join("/"), file);
    if (input === STRINGS) return [...jsonStringFiles(workspace), ...tblStringFiles(workspace)].map(open);
    if (input.startsWith("strings/") || input.endsWith(".tbl"))
      return this.files(STRINGS).filter(({ name }) => name === input);
    const file = input.includes("/") ? workspace.dataFile(input) : workspace.tableFile(input);
    return file ? [cache.open(input, file)] : [];
  }

  private detectVersions(): GameVersion[] {
    if (this.settings.gameVersion) return [this.settings.gameVersion];
    const fitting = versionsFitting((table) => this.table(table)?.table.columns);
    if (fitting.length === 1) return fitting;
    const strings = this.files(STRINGS);
    const looksLegacy = strings.length > 0 && strings.every((file) => file.kind === "tbl");
    return looksLegacy ? fitting.slice(0, 1) : fitting;
  }

  private findBuiltIn(): BuiltInGame | undefined {
    const { fingerprints } = this.settings;
    const applies = fingerprints ?? hasGameHeaders((table) => this.table(table)?.table.columns, this.version);
    return applies ? builtInGame(this.versions(), fingerprints) : undefined;
  }
}
