import { align } from "../align/align.js";
import { identityOf } from "../align/identity.js";
import { NONE, type Matching } from "../align/matching.js";
import type { GameRow, GameTable } from "../game/game-table.js";
import { perPair, remember } from "../game/remember.js";
import { expand } from "../game/schema/pattern.js";
import { stringsAsGrid } from "../formats/strings/string-file.js";
import type { Grid } from "../formats/table/table.js";
import type { Content, ModFile } from "./files.js";
import type { Mod } from "./mod.js";
import type { Input } from "./input.js";
import { rowEditOf, type RowEdit } from "./row-edit.js";

/**
 * A workspace as a commit has it, and as each parent that has it does. `mod.workspace.source` has every tracked file.
 * There is no parent for a workspace that the commit starts.
 */
export interface Change {
  mod: Mod;
  parents: readonly Parent[];
  /** The state before a lone parent, for a rule that must not object to undoing that parent. Costs a call to git. */
  grandparent(): Parent | undefined;
  /** The states before the last few changes to a file, latest first. Each costs a call to git. */
  ancestors(path: string): Iterable<Parent>;
}

/** By the file's name. Twin tables share one. */
const matchingsOf = perPair<Grid, Grid, Map<string, Matching>>(() => new Map());
const UNHARMED: readonly string[] = [];

/** An earlier state of a mod, and how it differs from the staged one. */
export class Parent {
  private readonly matchings = new Map<string, Matching | undefined>();
  private readonly otherFiles = new Map<string, boolean>();
  private isOtherVersion: boolean | undefined;
  private readonly harms = new Map<Input, readonly string[] | null>();

  constructor(
    readonly mod: Mod,
    readonly staged: Mod,
  ) {}

  /** By `Input.file`. Reads nothing. */
  hasOtherFile(file: string): boolean {
    return remember(this.otherFiles, file, this.findOtherFile);
  }

  private readonly findOtherFile = (file: string): boolean => {
    const [before, after] = [this.mod.files(file), this.staged.files(file)];
    const isSame = (old: ModFile, index: number): boolean =>
      old.id === after[index]!.id && old.name === after[index]!.name;
    return before.length !== after.length || !before.every(isSame);
  };

  /** False only if a check that reads these is sure to find nothing that it does not find in this state. */
  differsIn(inputs: readonly Input[]): boolean {
    return this.hasOtherVersion || inputs.some((input) => this.namesHarmedIn(input)?.length !== 0);
  }

  get hasOtherVersion(): boolean {
    return (this.isOtherVersion ??= this.mod.version !== this.staged.version);
  }

  /** See `Input.harmedNames`. */
  namesHarmedIn(input: Input): readonly string[] | undefined {
    if (!this.hasOtherFile(input.file)) return UNHARMED;
    const find = (): readonly string[] | null =>
      this.differsInColumns(input) ? this.findHarmedNames(input) : UNHARMED;
    return remember(this.harms, input, find) ?? undefined;
  }

  editOf(table: string): RowEdit | undefined {
    return rowEditOf(this.mod.table(table), this.staged.table(table));
  }

  /** Each file that differs, as both states have it. Undefined unless they have the same ones, and all those can be read. */
  changedFiles(input: string): [before: Content, after: Content][] | undefined {
    const [before, after] = [this.mod.files(input), this.staged.files(input)];
    if (before.length !== after.length || before.some((old, index) => old.path !== after[index]!.path))
      return undefined;
    const pairs = before.flatMap((old, index): [Content, Content][] =>
      old.id === after[index]!.id ? [] : [[old.content, after[index]!.content]],
    );
    return pairs.flat().some(({ unreadable }) => unreadable) ? undefined : pairs;
  }

  private differsInColumns({ file, columns }: Input): boolean {
    if (columns === undefined) return true;
    const edited = this.editOf(file)?.columns;
    return !edited || expand(columns).some((column) => edited.has(column));
  }

  private findHarmedNames({ file, harmedNames }: Input): string[] | null {
    const lists = harmedNames && this.changedFiles(file)?.map((pair) => harmedNames(...pair));
    return lists?.every((list) => list !== undefined) ? lists.flat() : null;
  }

  /** Where this state had a row of the staged file; see `Place.row`. */
  indexBefore(file: string, index: number): number | undefined {
    return this.follow(file, index, "backward");
  }

  /** What this state had for a staged row. */
  rowBefore({ owner, index }: GameRow): GameRow | undefined {
    return rowAt(this.mod.table(owner.name), this.follow(owner.name, index, "backward"));
  }

  /** What became of one of this state's rows. */
  rowAfter({ owner, index }: GameRow): GameRow | undefined {
    return rowAt(this.staged.table(owner.name), this.follow(owner.name, index, "forward"));
  }

  /** For one of this state's rows. A new row in the place of a deleted one counts as that row, rewritten. */
  keepsNumber(row: GameRow): boolean {
    const [now, occupant] = [this.rowAfter(row), this.staged.table(row.owner.name)?.rows[row.number]];
    return now ? now === occupant : occupant !== undefined && this.rowBefore(occupant) === undefined;
  }

  /** Whether any row of the table has another number now, or has left its number unused. */
  renumbers(table: string): boolean {
    const after = this.hasOtherFile(table) ? this.staged.table(table) : undefined;
    return after !== undefined && (this.mod.table(table)?.rows.some((row) => !this.keepsNumber(row)) ?? false);
  }

  private follow(name: string, index: number, direction: "forward" | "backward"): number | undefined {
    const [before, after] = [this.mod.file(name), this.staged.file(name)];
    if (!before || !after) return undefined;
    if (before.id === after.id) return index;
    if (!this.matchings.has(name)) this.matchings.set(name, this.matchRows(before, after));
    const partner = this.matchings.get(name)?.[direction][index] ?? NONE;
    return partner === NONE ? undefined : partner;
  }

  private matchRows(beforeFile: ModFile, afterFile: ModFile): Matching | undefined {
    const [before, after] = [gridOf(beforeFile), gridOf(afterFile)];
    if (!before || !after) return undefined;
    const identity = identityOf(afterFile.path, [before, after], this.staged.settings.keys);
    return remember(matchingsOf(before, after), afterFile.name, () => align(before, after, identity).rows);
  }
}

function gridOf(file: ModFile): Grid | undefined {
  return file.strings ? stringsAsGrid(file.strings.entries) : file.table?.table;
}

const rowAt = (table: GameTable | undefined, index: number | undefined): GameRow | undefined =>
  index === undefined ? undefined : table?.rowAt(index);
