import { BASE_ITEM_TABLES } from "../game/schema/targets.js";
import { remember } from "../util/remember.js";
import type { GameRow, GameTable } from "./table/game-table.js";
import { foldKey, rowIndexOf } from "./table/row-index.js";

/** The filled cells of numbered columns: "itype" gives those of itype1, itype2 and so on. */
export function numberedCells(row: GameRow, stem: string): string[] {
  const cells: string[] = [];
  for (let number = 1; row.owner.has(stem + number); number++) cells.push(row.get(stem + number).trim());
  return cells.filter(Boolean);
}

/** Base items by code, and the item types that they belong to. */
export class Items {
  private readonly typesByBase = new Map<GameRow, ReadonlySet<string>>();
  private readonly ancestries = new Map<string, ReadonlySet<string>>();
  private places: Map<string, number[]> | undefined;
  private allBases: GameRow[] | undefined;

  constructor(private readonly tables: { table(name: string): GameTable | undefined }) {}

  get bases(): readonly GameRow[] {
    this.allBases ??= BASE_ITEM_TABLES.flatMap((table) => this.tables.table(table)?.rows ?? []).filter(
      (row) => row.get("code") !== "",
    );
    return this.allBases;
  }

  base(code: string): GameRow | undefined {
    return this.byCode(BASE_ITEM_TABLES, code);
  }

  type(code: string): GameRow | undefined {
    return this.byCode(["itemtypes"], code);
  }

  /** The given types and all that they are a kind of, nearest first. */
  ancestry(...types: string[]): ReadonlySet<string> {
    return remember(this.ancestries, types.join("\t"), () => this.findAncestry(types));
  }

  private findAncestry(types: readonly string[]): ReadonlySet<string> {
    const found = new Set(types.filter(Boolean).map((code) => this.ownSpelling(code)));
    // A set's loop also visits what is added on the way, and only once, so a cycle ends.
    for (const code of found) {
      const type = this.type(code);
      for (const parent of type ? numberedCells(type, "equiv") : []) found.add(this.ownSpelling(parent));
    }
    return found;
  }

  typesOf(base: GameRow): ReadonlySet<string> {
    return remember(this.typesByBase, base, () => this.ancestry(base.get("type").trim(), base.get("type2").trim()));
  }

  /** The bases that the `itype` and `etype` columns of a runeword or affix allow. */
  basesFor(row: GameRow): GameRow[] {
    const typesIn = (stem: string): string[] => numberedCells(row, stem).map((code) => this.ownSpelling(code));
    const [allowed, excluded] = [typesIn("itype"), typesIn("etype")];
    const placesOf = (types: string[]): number[] => types.flatMap((type) => this.placesByType.get(type) ?? []);
    const places = new Set(placesOf(allowed));
    for (const place of placesOf(excluded)) places.delete(place);
    return Array.from(Int32Array.from(places).sort(), (place) => this.bases[place]!);
  }

  /** Of a type, or of any kind of it. */
  basesOf(type: string): GameRow[] {
    return (this.placesByType.get(this.ownSpelling(type)) ?? []).map((place) => this.bases[place]!);
  }

  /** The most sockets that a base can have, at any item level. */
  maxSockets(base: GameRow): number {
    const type = this.type(foldKey(base.get("type"), "code"));
    const limit = type?.get("maxsockets3") || type?.get("maxsock40");
    return Math.min(base.integer("gemsockets"), limit ? Number.parseInt(limit, 10) || 0 : Infinity);
  }

  /** The code of the only class that can use a base, such as "sor". */
  classOf(base: GameRow): string | undefined {
    return [...this.typesOf(base)].map((code) => this.type(code)?.get("class")).find(Boolean);
  }

  /** Where each type's bases stand in `bases`. */
  private get placesByType(): ReadonlyMap<string, number[]> {
    if (!this.places) {
      const places = (this.places = new Map<string, number[]>());
      this.bases.forEach((base, place) => {
        for (const type of this.typesOf(base)) remember(places, type, () => []).push(place);
      });
    }
    return this.places;
  }

  /** "staff" is a way to write the type "staf". */
  private ownSpelling(type: string): string {
    return this.type(foldKey(type, "code"))?.get("code").trim() ?? type;
  }

  /** As the game finds it; failing that, in another letter case. A long text may be a name, so it is not cut to a code. */
  private byCode(names: readonly string[], code: string): GameRow | undefined {
    for (const matching of code.length > 4 ? (["lenient"] as const) : (["code", "lenient"] as const)) {
      for (const name of names) {
        const table = this.tables.table(name);
        const row = table && rowIndexOf(table, "code", matching).first(code);
        if (row) return row;
      }
    }
    return undefined;
  }
}
