import type { GameVersion } from "../../formats/config/config.js";
import { labelOf, type Selection } from "../../game/selections.js";
import { requireBundle } from "../../util/embedded.js";
import { perText, remember } from "../../util/remember.js";
import { foldKey } from "../table/row-index.js";
import { LISTS, lookUpIn, unpack, type Fingerprints, type GamePrints } from "./fingerprints.js";

export interface MissedRow {
  /** In the game's table. */
  number: number;
  print: number;
  user: string;
}

type Lookup = (text: string) => boolean;

const unpacked = perText(unpack);
const gamesBySource = new WeakMap<Fingerprints, Map<string, BuiltInGame>>();

/** Undefined if none of the versions is known. Without `fingerprints`, d2git's own are read. */
export function builtInGame(
  versions: readonly GameVersion[],
  fingerprints = requireBundle("#fingerprints") as Fingerprints,
): BuiltInGame | undefined {
  const prints = versions.flatMap((version) => fingerprints[version] ?? []);
  const games = remember(gamesBySource, fingerprints, () => new Map<string, BuiltInGame>());
  const next = versions.at(-1) === "2.6" ? builtInGame(["3.0"], fingerprints) : undefined;
  return prints.length > 0 ? remember(games, versions.join(), () => new BuiltInGame(prints, next)) : undefined;
}

/**
 * The layer below a mod's fallback: what the unmodified game has, as far as fingerprints tell.
 * Where a mod's headers fit several versions, it has what any of them has.
 */
export class BuiltInGame {
  private readonly lookups = new Map<string | Selection, Lookup>();

  constructor(
    private readonly versions: readonly GamePrints[],
    /** A patch between the two, such as 2.8, has some of its names. */
    readonly next?: BuiltInGame,
  ) {}

  /** Whether the game has that table and column. */
  knows(selection: Selection): boolean {
    return this.versions.some(({ lists }) => Object.hasOwn(lists, LISTS.selection(selection)));
  }

  has(selection: Selection, value: string): boolean {
    const key = foldKey(value, selection.matching);
    return key !== "" && remember(this.lookups, selection, () => this.lookUp(LISTS.selection(selection)))(key);
  }

  /** Of the tables that something refers to by number. */
  rowCount(table: string): number | undefined {
    const counts = this.rowsOf(table).map((rows) => rows.length);
    return counts.length > 0 ? Math.max(...counts) : undefined;
  }

  /** For each version, the fingerprint of each row's label (see `labelOf`), by the row's number. */
  rowsOf(table: string): Uint32Array[] {
    return this.listsCalled(LISTS.selection(labelOf(table)));
  }

  /**
   * The game's rows that one of its tables `users` refers to, and whose names are not among `names`.
   * Of several versions, the one that misses fewest counts. A table with under half of the game's names only borrows its
   * own name, and misses none.
   */
  missedBy(users: readonly string[], key: Selection, names: ReadonlySet<number>): MissedRow[] {
    const missed = this.versions.map(({ lists }) => {
      const listOf = (name: string): Uint32Array => unpacked(lists[name] ?? "");
      const userByPrint = new Map<number, string>();
      for (const user of users)
        for (const print of listOf(LISTS.uses(key, user))) if (!names.has(print)) userByPrint.set(print, user);
      const rows = userByPrint.size > 0 ? listOf(LISTS.selection(key)) : new Uint32Array();
      if (rows.filter((print) => names.has(print)).length * 2 < rows.length) return [];
      return [...userByPrint].map(([print, user]) => ({ print, user, number: rows.indexOf(print) }));
    });
    return missed.sort((a, b) => a.length - b.length)[0]!;
  }

  /** Those of its tables that refer to a column. */
  usersOf(key: Selection): string[] {
    const start = LISTS.uses(key, "");
    const lists = this.versions.flatMap(({ lists }) => Object.keys(lists).filter((name) => name.startsWith(start)));
    return lists.map((name) => name.slice(start.length));
  }

  get stringFiles(): string[] {
    return [...new Set(this.versions.flatMap(({ stringFiles }) => stringFiles))];
  }

  get hasAllStrings(): boolean {
    return this.versions.every(({ hasAllStrings }) => hasAllStrings);
  }

  get lastStringId(): number {
    return Math.max(...this.versions.map(({ lastStringId }) => lastStringId));
  }

  /** Tells whether one of these string files has a key. */
  keysIn(files: readonly string[]): Lookup {
    return this.lookUp(...files.map(LISTS.keys));
  }

  idsIn(files: readonly string[]): Lookup {
    return this.lookUp(...files.map(LISTS.ids));
  }

  hasFinding(identity: string): boolean {
    return this.lookUp(LISTS.findings)(identity);
  }

  private lookUp(...names: string[]): Lookup {
    return remember(this.lookups, names.join(), () => lookUpIn(names.flatMap((name) => this.listsCalled(name))));
  }

  private listsCalled(name: string): Uint32Array[] {
    return this.versions.flatMap(({ lists }) => (Object.hasOwn(lists, name) ? [unpacked(lists[name]!)] : []));
  }
}
