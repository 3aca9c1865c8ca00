import { align } from "../../align/align.js";
import { rowLabel, type Identity } from "../../align/identity.js";
import { NONE } from "../../align/matching.js";
import { InputError } from "../../errors.js";
import type { Sheet } from "../../formats/sheet.js";
import { isBlankRow } from "../../formats/table/cells.js";
import { columnKeys } from "../../formats/toml/format.js";
import { didYouMean } from "../../text/suggest.js";
import { identityOfSheets, type ConfiguredKeys } from "../sheet.js";
import type { Commit, StoredFile } from "./commits.js";
import { chooseRow, keysOf, labelsOf, rowsNamed } from "./find-row.js";
import type { Versions } from "./versions.js";

/** The row as one commit has it. */
export interface Sighting {
  /** The version that was read. It is a later one where the commit's own is unreadable. */
  file: StoredFile | undefined;
  /** NONE where the row is absent, and then `text` is undefined and `name` the one to look for. */
  row: number;
  text: string | undefined;
  name: string;
  /** The latest name of each column. */
  columns: readonly string[];
}

export interface Trail {
  kind: Sheet["kind"];
  identity: Identity;
  /** By commit index. */
  sightings: Sighting[];
  /** Every name that a column has had, in lower case, to its latest. */
  columnNames: Map<string, string>;
}

/** A piece of a string keeps the whole alive, here a whole version of the table. */
const detached = <T>(text: T): T => structuredClone(text);

/** Follows one row from the first commit of the list back through all the others. `name` may be its index there. */
export function followRow(
  commits: readonly Commit[],
  versions: Versions,
  name: string | number,
  keys?: ConfiguredKeys,
): Trail {
  const tried = new Set<string | number>();
  for (let wanted = name; ;) {
    tried.add(wanted);
    const follower = new Follower(commits[0]!.file!, versions, keys);
    const trail = follower.follow(commits, wanted);
    if (trail.sightings.some(({ row }) => row !== NONE)) return trail;
    if (follower.laterName === undefined || tried.has(follower.laterName)) throw follower.notFound(String(name));
    wanted = follower.laterName;
  }
}

class Follower {
  /** What became of a row that once had the name sought. */
  laterName: string | undefined;
  private readonly latest: Sheet;
  private readonly latestColumns: string[];
  private readonly identity: Identity;
  private readonly columnNames = new Map<string, string>();

  constructor(
    private readonly head: StoredFile,
    private readonly versions: Versions,
    private readonly keys: ConfiguredKeys | undefined,
  ) {
    const latest = versions.get(head);
    if (latest instanceof InputError)
      throw new InputError(`in the last commit, ${latest.reason}`, { ...latest.place, file: head.path });
    this.latest = latest;
    this.latestColumns = this.nameColumns(latest);
    this.identity = identityOfSheets(head.path, [latest], keys);
  }

  follow(commits: readonly Commit[], name: string | number): Trail {
    const { head, latest, identity, columnNames } = this;
    const row = chooseRow(latest, identity, name, head.path) ?? NONE;
    const sightings = [this.sighting(head, latest, row, String(name), this.latestColumns)];
    const guides = new Map<Commit, Sighting>();
    for (const commit of commits) {
      const sighting = (sightings[commit.index] ??= this.stepBack(guides.get(commit)!, commit.file));
      // Of several children, one that has the row leads the way.
      for (const parent of commit.parents) if (guides.get(parent)?.text === undefined) guides.set(parent, sighting);
    }
    return { kind: latest.kind, identity, sightings, columnNames };
  }

  notFound(name: string): InputError {
    const hint = didYouMean(name, labelsOf(this.latest, this.identity));
    return new InputError(`no commit has a row "${name}".${hint}`, { file: this.head.path });
  }

  private stepBack(later: Sighting, file: StoredFile | undefined): Sighting {
    if (file?.blob === later.file?.blob) return later;
    if (!file || file.size === 0) return { ...later, file: undefined, row: NONE, text: undefined };
    const before = this.versions.get(file);
    if (before instanceof InputError) return later;
    const after = later.file && (this.versions.get(later.file) as Sheet);
    if (!after) {
      return this.sighting(
        file,
        before,
        onlyRow(before, this.identity, later.name),
        later.name,
        this.nameColumns(before),
      );
    }

    const isSameHeader = before.columns.join("\t") === after.columns.join("\t");
    const isLatestHeader = isSameHeader && later.columns === this.latestColumns;
    const identity = isLatestHeader ? this.identity : identityOfSheets(this.head.path, [before, after], this.keys);
    const columns = isSameHeader
      ? later.columns
      : this.nameColumns(before, align(before, after, identity).columns.forward, later);
    const row =
      later.row === NONE
        ? this.findRemoved(before, after, identity, later.name)
        : partnerOf(later.row, after, before, identity, "backward");
    return this.sighting(file, before, row, later.name, columns);
  }

  /** A row that is gone may have been there before. One that lives on under another name is another row. */
  private findRemoved(before: Sheet, after: Sheet, identity: Identity, name: string): number {
    const row = onlyRow(before, identity, name);
    if (row === NONE || rowsNamed(after, identity, name).length > 0) return NONE;
    const partner = partnerOf(row, before, after, identity, "forward");
    if (partner === NONE) return row;
    this.laterName ??= rowLabel(after, identity, partner);
    return NONE;
  }

  private nameColumns({ columns }: Sheet, partners?: Int32Array, later?: Sighting): string[] {
    const inherited = columns.map((_, index) => later?.columns[partners![index]!]);
    return detached(columnKeys(columns)).map((own, index) => {
      const name = inherited[index] ?? (inherited.includes(own) ? `${own} (removed)` : own);
      if (!this.columnNames.has(own.toLowerCase())) this.columnNames.set(own.toLowerCase(), name);
      return name;
    });
  }

  private sighting(file: StoredFile, sheet: Sheet, row: number, name: string, columns: readonly string[]): Sighting {
    if (row === NONE) return { file, row, text: undefined, name, columns };
    return { file, row, text: detached(sheet.rows[row]), name: detached(rowLabel(sheet, this.identity, row)), columns };
  }
}

function onlyRow(sheet: Sheet, identity: Identity, name: string): number {
  const rows = rowsNamed(sheet, identity, name);
  return rows.length === 1 ? rows[0]! : NONE;
}

/** A key or a whole row that each version has just once settles it, at a fraction of the aligner's cost. */
function partnerOf(row: number, own: Sheet, other: Sheet, identity: Identity, way: "forward" | "backward"): number {
  const twin = soleTwin(row, own.rows, other.rows) ?? soleTwin(row, keysOf(own, identity), keysOf(other, identity));
  if (twin !== undefined) return twin;
  const { rows } = way === "forward" ? align(own, other, identity) : align(other, own, identity);
  return rows[way][row]!;
}

function soleTwin(index: number, own: readonly string[], other: readonly string[]): number | undefined {
  const text = own[index]!;
  const isOnceIn = (texts: readonly string[]): boolean =>
    texts.includes(text) && texts.indexOf(text) === texts.lastIndexOf(text);
  return !isBlankRow(text) && isOnceIn(own) && isOnceIn(other) ? other.indexOf(text) : undefined;
}
