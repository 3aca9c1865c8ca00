import { unquote } from "../../formats/table/cells.js";
import { cellText } from "../sheet.js";
import { mergeBase, type Commit } from "./commits.js";
import type { Trail } from "./follow-row.js";

export interface Edit {
  column: string;
  before: string;
  after: string;
}

export type CommitInfo = Pick<Commit, "id" | "shortId" | "author" | "date" | "subject">;

/** What one commit did to the row. */
export interface Step {
  row?: "added" | "removed" | undefined;
  edits: Edit[];
  /** Set where a merge undid this commit's work on one of its sides. `row` and `edits` are the undoing. */
  dropped?: CommitInfo;
}

export interface Chapter {
  commit: CommitInfo;
  steps: Step[];
  /** The commit's version could not be read, so the next readable one stood in. */
  isUnreadable: boolean;
}

export interface Story {
  /** The file's path and the row's name: the latest, then any earlier ones. */
  paths: string[];
  names: string[];
  column: string | undefined;
  /** Latest first. */
  chapters: Chapter[];
}

const infoOf = ({ id, shortId, author, date, subject }: Commit): CommitInfo => ({ id, shortId, author, date, subject });

/** The filled cells by column; undefined where the row is absent. */
type Cells = ReadonlyMap<string, string> | undefined;

/** The commits that changed a row, or one of its cells. */
export function storyOf(commits: readonly Commit[], trail: Trail, column?: string): Story {
  const teller = new Teller(commits, trail, column);
  const chapters = commits.flatMap((commit) => {
    const steps = teller.stepsOf(commit).filter(({ row, edits }) => row !== undefined || edits.length > 0);
    const isUnreadable = Boolean(commit.file?.size) && trail.sightings[commit.index]!.file?.blob !== commit.file?.blob;
    return steps.length > 0 ? [{ commit: infoOf(commit), steps, isUnreadable }] : [];
  });
  const paths = new Set(commits.flatMap(({ file }) => file?.path ?? []));
  const names = new Set(trail.sightings.flatMap(({ name, text }) => (text === undefined ? [] : name)));
  return { paths: [...paths], names: [...names], column, chapters };
}

class Teller {
  constructor(
    private readonly commits: readonly Commit[],
    private readonly trail: Trail,
    private readonly column: string | undefined,
  ) {}

  stepsOf(commit: Commit): Step[] {
    const { parents } = commit;
    if (parents.length > 0 && parents.every((parent) => this.areAlike(parent, commit))) return [];
    const result = this.cellsAt(commit);
    const steps = (parents.length > 0 ? parents : [undefined]).map((parent) =>
      stepBetween(this.cellsAt(parent), result),
    );
    if (parents.length < 2) return steps;

    const drops = parents.flatMap((parent, nth) => this.dropsOf(commit, parent, steps[nth]!));
    const isOwn = ({ column }: Edit): boolean =>
      steps.every((step) => hasColumn(step, column)) && !drops.some((drop) => hasColumn(drop, column));
    const isOwnRow = steps.every(({ row }) => row !== undefined) && !drops.some(({ row }) => row !== undefined);
    const { row, edits } = steps.find((step) => step.row === undefined) ?? steps[0]!;
    return [{ row: isOwnRow ? row : undefined, edits: edits.filter(isOwn) }, ...drops];
  }

  /** Of all that the merge changed from one side, what that side had itself changed since the sides parted. */
  private dropsOf(merge: Commit, side: Commit, change: Step): Step[] {
    if (change.row === undefined && change.edits.length === 0) return [];
    const other = merge.parents.find((parent) => parent !== side) ?? side;
    const work = stepBetween(this.cellsAt(mergeBase(this.commits, side, other)), this.cellsAt(side));
    if (change.row !== undefined && work.row !== undefined) {
      return [{ ...change, dropped: this.authorOf(side, (cells) => cells !== undefined) }];
    }
    // Handing out new numbers is part of merging, and loses nobody's work.
    const { kind, identity } = this.trail;
    const numbers = kind === "strings" ? identity.ids : identity.runningNumbers;
    return change.edits
      .filter(({ column }) => hasColumn(work, column) && !numbers.includes(column.toLowerCase()))
      .map((edit) => ({
        row: change.row,
        edits: [edit],
        dropped: this.authorOf(side, (cells) => cells?.get(edit.column)),
      }));
  }

  /** The commit that gave the row the value that it has at `start`. */
  private authorOf(start: Commit, valueOf: (cells: Cells) => unknown): CommitInfo {
    const value = valueOf(this.cellsAt(start));
    for (let commit = start; ;) {
      const earlier = commit.parents.find(
        (parent) => this.areAlike(parent, commit) || valueOf(this.cellsAt(parent)) === value,
      );
      if (!earlier) return infoOf(commit);
      commit = earlier;
    }
  }

  private areAlike(one: Commit, other: Commit): boolean {
    const [a, b] = [this.trail.sightings[one.index]!, this.trail.sightings[other.index]!];
    return a.text === b.text && a.columns === b.columns;
  }

  private cellsAt(commit: Commit | undefined): Cells {
    const sighting = commit && this.trail.sightings[commit.index];
    if (sighting?.text === undefined) return undefined;
    const cells = new Map<string, string>();
    sighting.text.split("\t").forEach((cell, index) => {
      const column = sighting.columns[index] ?? `cell ${index + 1}`;
      if (cell === "" || column !== (this.column ?? column)) return;
      cells.set(column, this.trail.kind === "table" ? unquote(cell) : cellText(this.trail, cell));
    });
    return cells;
  }
}

const hasColumn = ({ edits }: Step, column: string): boolean => edits.some((edit) => edit.column === column);

function stepBetween(before: Cells, after: Cells): Step {
  const columns = new Set([...(after?.keys() ?? []), ...(before?.keys() ?? [])]);
  const edits = [...columns]
    .map((column) => ({ column, before: before?.get(column) ?? "", after: after?.get(column) ?? "" }))
    .filter((edit) => edit.before !== edit.after);
  return { row: !before && after ? "added" : before && !after ? "removed" : undefined, edits };
}
