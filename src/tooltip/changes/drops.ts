// What an edit to treasure classes does to the chances of a kill, for one player without magic find.
import { InputError } from "../../errors.js";
import { DIFFICULTIES, DIFFICULTY_SUFFIX, MONSTER_KINDS, type Difficulty, type MonsterKind } from "../../game/drops.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import { once, remember } from "../../util/remember.js";
import { CLASS_TABLE, classesWithin, isClass } from "../drops/classes.js";
import { Drops, type Source, type TreasureClass } from "../drops/index.js";
import { playerName } from "../player-names.js";
import type { RowPair, Versions } from "./versions.js";

/** Those who drop alike, in both versions. */
export interface Dropper {
  names: string[];
  /** Without "champion" and the like. */
  plainNames: string[];
  isBoss: boolean;
  difficulty: Difficulty;
  before: Source;
  after: Source;
}

/** The chance of at least one from a kill. */
export interface Odds {
  name: string;
  before: number;
  after: number;
  /** It stands for all unique or all set items, whose chances are added up. */
  isTotal: boolean;
  /** Its item type. All weapons and armor are of one kind. */
  kind: string;
}

/** No player could tell a smaller change. */
const LEAST_CHANGE = 0.01;
const KIND_NAMES: Record<MonsterKind, string> = {
  normal: "%",
  champion: "champion %",
  unique: "unique %",
  quest: "% for the quest",
};
/** Resurrected's own columns, without their difficulty. */
const LATER_KINDS = Object.entries({
  "treasureclassdesecrated~": "terrorized %",
  "treasureclassdesecratedchamp~": "terrorized champion %",
  "treasureclassdesecratedunique~": "terrorized unique %",
  "treasureclassherald~": "Herald %",
  "tc~ desecrated": "terrorized %",
});
/** The game's code knows these classes by name. */
const CHEST = /^Act (\d)(?: \(([NH])\))? Chest [A-C]$/i;
export const EQUIPMENT = "Weapons and armor";
const TOTALS = new Map(Object.entries({ uniqueitems: "Unique items", setitems: "Set items" }));

/** Whether a monster's cell names a class whose drops are compared. */
export function isToldInDrops(before: GameRow, after: GameRow, column: string): boolean {
  const start = { monstats: "treasureclass", superuniques: "tc" }[after.owner.name];
  if (start === undefined || !column.startsWith(start)) return false;
  return !/desecrated|herald/.test(column) || (before.get(column) !== "" && after.get(column) !== "");
}

/** A class that leads back to itself has no chances; `d2git lint` tells of it. */
function unlessEndless<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export class DropChanges {
  readonly before: Drops;
  readonly after: Drops;
  private readonly odds = new Map<Dropper, Odds[]>();
  private readonly names = new Map<GameRow, string>();
  private readonly reached = new Map<TreasureClass, ReadonlySet<TreasureClass>>();

  constructor(private readonly versions: Versions) {
    this.before = new Drops(versions.before);
    this.after = new Drops(versions.after);
  }

  readonly bosses = once(() => this.droppersOf(this.after.sources.bosses(), true));

  /** Bosses first. */
  all(): Dropper[] {
    const { mod } = this.versions.after;
    const monsters = mod.rows("monstats").filter((row) => !row.integer("boss") && row.get("enabled") !== "0");
    const chests = mod.rows(CLASS_TABLE).flatMap((row): Dropper | [] => {
      const [name, act, letter = ""] = CHEST.exec(row.get("treasure class")) ?? [];
      const difficulty = DIFFICULTIES["NH".indexOf(letter.toUpperCase() || "-") + 1]!;
      const sources =
        name && unlessEndless(() => [this.before, this.after].map((drops) => sourceOf(drops, name, difficulty)));
      return sources
        ? {
            names: [`chests in Act ${act}`],
            plainNames: ["chests"],
            isBoss: false,
            difficulty,
            before: sources[0]!,
            after: sources[1]!,
          }
        : [];
    });
    return [...this.bosses(), ...this.droppersOf(monsters, false), ...chests];
  }

  /** The rows of the classes that it picks from, in either version. */
  rowsReachedBy({ before, after }: Dropper): GameRow[] {
    return [before, after].flatMap(({ treasure }) =>
      treasure ? [...remember(this.reached, treasure, classesWithin)].flatMap(({ row }) => row ?? []) : [],
    );
  }

  reaches({ before, after }: Dropper, pair: RowPair): boolean {
    const has = ({ treasure }: Source, inner: TreasureClass | undefined): boolean =>
      treasure !== undefined && inner !== undefined && remember(this.reached, treasure, classesWithin).has(inner);
    const [was, is] = this.classesOf(pair) ?? [];
    return has(after, is) || has(before, was);
  }

  /** The class in each version, where that has it. Undefined if it leads back to itself. */
  classesOf({ before, after }: RowPair): [TreasureClass | undefined, TreasureClass | undefined] | undefined {
    return unlessEndless(() => [before && this.before.classes.ofRow(before), after && this.after.classes.ofRow(after)]);
  }

  /** What it drops noticeably more or less often. */
  oddsOf(dropper: Dropper): Odds[] {
    return remember(this.odds, dropper, () => {
      const found = new Map<string, Odds>();
      for (const side of ["before", "after"] as const) {
        const source = dropper[side];
        const listed = source.treasure
          ? namedItemsIn(remember(this.reached, source.treasure, classesWithin))
          : new Set();
        for (const [row, chance] of this[side].chances(source)) {
          const table = row.owner.name;
          const total = listed.has(row) ? undefined : TOTALS.get(table);
          const odds = remember(found, total ?? row.get(TOTALS.has(table) ? "index" : "code"), () => ({
            name: total ?? this.nameOf(side, row),
            before: 0,
            after: 0,
            isTotal: total !== undefined,
            kind: table === "weapons" || table === "armor" ? EQUIPMENT : row.get("type"),
          }));
          odds[side] += chance;
        }
      }
      return [...found.values()].filter(({ before, after }) => Math.abs(after - before) > LEAST_CHANGE * before);
    });
  }

  nameOf(side: "before" | "after", row: GameRow): string {
    return remember(this.names, row, () => playerName(this.versions[side], row) ?? "");
  }

  private droppersOf(rows: readonly GameRow[], isBoss: boolean): Dropper[] {
    const each = rows.flatMap((row) => {
      const earlier = this.versions.earlier(row);
      if (!earlier) return [];
      const name = this.after.sources.nameOf(row);
      const kinds = (Object.keys(MONSTER_KINDS) as MonsterKind[]).filter((kind) =>
        isBoss ? kind === "normal" || (kind === "quest" && row.owner.name === "monstats") : kind !== "quest",
      );
      return DIFFICULTIES.filter((each) => this.after.sources.appearsOn(row, each)).flatMap((difficulty) => {
        const dropper = (title: string, source: (drops: Drops, of: GameRow) => Source): Dropper | [] =>
          unlessEndless(() => ({
            names: [title.replace("%", () => name)],
            plainNames: [name],
            isBoss,
            difficulty,
            before: source(this.before, earlier),
            after: source(this.after, row),
          })) ?? [];
        const later = LATER_KINDS.filter(([column]) => !isBoss || !/champ|unique|herald/.test(column));
        return [
          ...kinds.flatMap((kind) =>
            dropper(KIND_NAMES[kind], (drops, of) => drops.sources.ofMonster(of, difficulty, { kind })),
          ),
          ...later.flatMap(([pattern, title]) => {
            const column = pattern.replace("~", DIFFICULTY_SUFFIX[difficulty]);
            // Without a class for it, a version may have had no such monsters at all.
            if (!earlier.get(column) || !row.get(column)) return [];
            return dropper(title, (drops, of) => sourceOf(drops, of.get(column), difficulty));
          }),
        ];
      });
    });
    const keyOf = ({ difficulty, before, after }: Dropper): string =>
      [difficulty, before.treasure?.name, after.treasure?.name].join("\t");
    const dropping = each.filter(({ before, after }) => before.treasure ?? after.treasure);
    return [...groupBy(dropping, keyOf).values()].map((alike) => ({
      ...alike[0]!,
      names: [...new Set(alike.map(({ names }) => names[0]!))],
      plainNames: [...new Set(alike.map(({ plainNames }) => plainNames[0]!))],
    }));
  }
}

function sourceOf(drops: Drops, name: string, difficulty: Difficulty): Source {
  const treasure = drops.classes.named(name);
  const empty: TreasureClass = { name, row: undefined, picks: 1, noDrop: 0, entries: [], faults: [] };
  return { ...drops.sources.ofClass(treasure ?? empty, difficulty), treasure };
}

/** The unique and set items that some classes name themselves. */
const namedItemsIn = (classes: Iterable<TreasureClass>): Set<GameRow> =>
  new Set(
    [...classes].flatMap(({ entries }) => entries.flatMap(({ gives }) => (!isClass(gives) && gives.named) || [])),
  );
