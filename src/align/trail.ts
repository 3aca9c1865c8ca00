import { stringsAsGrid } from "../formats/strings/string-file.js";
import { columnIndex, unquote } from "../formats/table/cells.js";
import type { Grid } from "../formats/table/table.js";
import { isPlaceholderName } from "../game/identity.js";
import { KEYS, type KeyColumn } from "../game/schema/targets.js";
import { preload, type ModFile } from "../mod/files/mod-file.js";
import type { Mod } from "../mod/mod.js";
import { NUMBERED_TABLES } from "../mod/references/numbered.js";
import type { Moves } from "../mod/references/references.js";
import type { GameRow } from "../mod/table/game-table.js";
import { groupBy } from "../util/group-by.js";
import { perPair, remember } from "../util/remember.js";
import { align, type Alignment } from "./align.js";
import { identityOf, keyReader, type Identity } from "./identity.js";
import { NONE, type Matching } from "./matching.js";

/** By the file's name. Twin tables share one. */
const alignmentsOf = perPair<Grid, Grid, Map<string, Alignment>>(() => new Map());

const gridOf = (file: ModFile | undefined): Grid | undefined =>
  file?.strings ? stringsAsGrid(file.strings.entries) : file?.table?.table;

/** What became of each row of one state of a mod in another. */
export class Trail {
  private readonly pairings = new Map<string, Alignment | null>();

  /** Where `to` is the result of a merge, `rival` is its other side. */
  constructor(
    readonly from: Mod,
    readonly to: Mod,
    private readonly rival?: Mod,
  ) {}

  after({ owner, index }: GameRow): GameRow | undefined {
    return this.to.table(owner.name)?.rowAt(this.follow(owner.name, index, "forward") ?? NONE);
  }

  before({ owner, index }: GameRow): GameRow | undefined {
    return this.from.table(owner.name)?.rowAt(this.indexBefore(owner.name, index) ?? NONE);
  }

  /** By position among a table's lines below the header, or among a string file's entries. */
  indexBefore(file: string, index: number): number | undefined {
    return this.follow(file, index, "backward");
  }

  indexAfter(file: string, index: number): number | undefined {
    return this.follow(file, index, "forward");
  }

  /** Of a table that both states can read. */
  columnsOf(table: string): Matching {
    return this.pairingOf(table)!.columns;
  }

  /** For a row of `from`. A new row in the place of a deleted one counts as that row, rewritten. */
  keepsNumber(row: GameRow): boolean {
    const [now, occupant] = [this.after(row), this.to.numbered(row.owner.name)[row.number]];
    return now ? now === occupant : occupant !== undefined && this.before(occupant) === undefined;
  }

  /** Whether any row of the table has another number now, or has left its number unused. */
  renumbers(table: string): boolean {
    return this.differs(table) && this.from.numbered(table).some((row) => !this.keepsNumber(row));
  }

  /** Whether the row's counterpart may just as well be another row that took its place. */
  isGuess({ owner, index }: GameRow): boolean {
    return this.differs(owner.name) && this.pairingOf(owner.name)!.unsure.has(index);
  }

  moves(): Moves {
    const tables = [...new Set([...NUMBERED_TABLES, ...KEYS.map(({ table }) => table)])];
    preload(
      tables
        .filter((name) => this.hasTwoVersions(name))
        .flatMap((name) => [...this.from.files(name), ...this.to.files(name)]),
    );
    const isRenumbered = (name: string): boolean =>
      this.differs(name) && this.from.table(name)!.rows.some((row) => this.after(row)?.number !== row.number);
    return {
      renumbered: new Set(NUMBERED_TABLES.filter(isRenumbered)),
      names: new Set(KEYS.filter(({ table }) => this.differs(table)).flatMap((key) => this.renamesIn(key))),
    };
  }

  private renamesIn({ table, column }: KeyColumn): string[] {
    return this.from.table(table)!.rows.flatMap((row) => {
      const now = this.after(row);
      if (!now || now.text === row.text) return [];
      const [was, is] = [row, now].map((version) => unquote(version.get(column)).toLowerCase());
      return was && is && was !== is && !isPlaceholderName(was) ? [was, is] : [];
    });
  }

  private hasTwoVersions(table: string): boolean {
    const [before, after] = [this.from, this.to].map((mod) => mod.files(table)[0]);
    return before !== undefined && after !== undefined && before.id !== after.id;
  }

  private differs(table: string): boolean {
    return this.hasTwoVersions(table) && this.from.table(table) !== undefined && this.to.table(table) !== undefined;
  }

  private follow(name: string, index: number, direction: "forward" | "backward"): number | undefined {
    if (!this.hasTwoVersions(name)) return this.from.file(name) && this.to.file(name) && index;
    const partner = this.pairingOf(name)?.rows[direction][index] ?? NONE;
    return partner === NONE ? undefined : partner;
  }

  /** Null where one of the two cannot be read. */
  private pairingOf(name: string): Alignment | null {
    return remember(this.pairings, name, () => {
      const [before, after, rival] = [this.from, this.to, this.rival].map((mod) => gridOf(mod?.file(name)));
      if (!before || !after) return null;
      const identity = identityOf(this.to.file(name)!.path, [before, after], this.to.settings.keys);
      if (!rival) return remember(alignmentsOf(before, after), name, () => align(before, after, identity));
      const alignment = align(before, after, identity);
      followNamesakes(before, after, rival, identity, alignment);
      return alignment;
    });
  }
}

/** Where the sides gave one name to two rows and both were kept, one has a third name now. Only its cells tell which. */
function followNamesakes(
  before: Grid,
  after: Grid,
  rival: Grid,
  identity: Identity,
  { rows, columns }: Alignment,
): void {
  const nameReader = (grid: Grid): ((row: string) => string) =>
    keyReader(identity.key.map((name) => columnIndex(grid.columns, name)));
  const rivalNames = new Set(rival.rows.map(nameReader(rival)));
  const [nameBefore, nameAfter] = [nameReader(before), nameReader(after)];
  const strangers = rows.added().filter((row) => !rivalNames.has(nameAfter(after.rows[row]!)));
  if (strangers.length === 0) return;

  const naming = [...identity.key, ...identity.runningNumbers, ...identity.ids];
  const shared = [...columns.forward.keys()].filter(
    (at) => columns.forward[at] !== NONE && !naming.includes(before.columns[at]!.toLowerCase()),
  );
  const [contentBefore, contentAfter] = [keyReader(shared), keyReader(shared.map((at) => columns.forward[at]!))];
  const byContent = groupBy(strangers, (row) => contentAfter(after.rows[row]!));
  before.rows.forEach((text, row) => {
    const [partner, content] = [rows.forward[row]!, contentBefore(text)];
    if (partner === NONE || content === "" || contentAfter(after.rows[partner]!) === content) return;
    const twin = rivalNames.has(nameBefore(text)) ? byContent.get(content)?.shift() : undefined;
    if (twin === undefined) return;
    rows.unlink(row);
    rows.link(row, twin);
  });
}

export function movesAlong(trails: readonly Trail[]): Moves {
  const all = trails.map((trail) => trail.moves());
  return {
    renumbered: new Set(all.flatMap(({ renumbered }) => [...renumbered])),
    names: new Set(all.flatMap(({ names }) => [...names])),
  };
}
