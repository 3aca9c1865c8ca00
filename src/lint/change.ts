import { Trail } from "../align/trail.js";
import { expand } from "../game/schema/pattern.js";
import type { Content, ModFile } from "../mod/files/mod-file.js";
import type { Mod } from "../mod/mod.js";
import { remember } from "../util/remember.js";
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

const UNHARMED: readonly string[] = [];

/** An earlier state of a mod, and how it differs from the staged one. */
export class Parent extends Trail {
  private readonly otherFiles = new Map<string, boolean>();
  private isOtherVersion: boolean | undefined;
  private readonly harms = new Map<Input, readonly string[] | null>();

  constructor(
    readonly mod: Mod,
    readonly staged: Mod,
    rival?: Mod,
  ) {
    super(mod, staged, rival);
  }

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
}
