// Treasure classes as the game loads them.
import { InputError } from "../../errors.js";
import { unquote } from "../../formats/table/cells.js";
import { AUTOMATIC_CLASSES, THROWING_POTION } from "../../game/drops.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { remember } from "../../util/remember.js";

export interface TreasureClass {
  name: string;
  /** Undefined for one that the game makes itself, such as "weap30". */
  row: GameRow | undefined;
  /** What an automatic class holds. */
  automatic?: { type: string; from: number; to: number };
  /** Negative: each entry in turn, as often as its weight says, until there have been so many. */
  picks: number;
  noDrop: number;
  entries: Entry[];
  /** Why cells of its row count for nothing. */
  faults: string[];
}

/** A base item, or with `named`, one certain unique or set item on it. */
export interface Item {
  base: GameRow;
  named?: GameRow;
}

export interface Entry {
  weight: number;
  gives: TreasureClass | Item;
}

export const CLASS_TABLE = "treasureclassex";
const SLOTS = 10;
/** Far more than any mod needs, and less than the stack holds. */
const DEEPEST = 500;

export const isClass = (gives: Entry["gives"]): gives is TreasureClass => "entries" in gives;
export const baseCodeOf = (named: GameRow): string => named.get(named.owner.name === "setitems" ? "item" : "code");
const nameOf = (row: GameRow): string => row.get("treasure class");

export class TreasureClasses {
  private readonly byRow = new Map<GameRow, TreasureClass>();
  private readonly automatic = new Map<string, TreasureClass>();
  private readonly basesByType = new Map<string, GameRow[]>();
  /** The rows that are being read, outermost first. */
  private readonly path: GameRow[] = [];

  constructor(private readonly mod: Mod) {}

  named(name: string): TreasureClass | undefined {
    const row = this.mod.names("treasureClass").row(name);
    return this.automaticNamed(name) ?? (row && this.ofRow(row));
  }

  /** Throws for a class that leads back to itself. */
  ofRow(row: GameRow): TreasureClass {
    return remember(this.byRow, row, () => {
      this.path.push(row);
      try {
        return this.read(row);
      } finally {
        this.path.pop();
      }
    });
  }

  /** The last of the rows of its group that follow it, and that a monster of this level has reached. */
  upgraded(start: TreasureClass, level: number): TreasureClass {
    let { row } = start;
    const group = row?.integer("group");
    if (!row || !group) return start;
    for (const next of row.owner.rows.slice(row.number + 1)) {
      if (next.integer("group") !== group || next.integer("level") > level) break;
      row = next;
    }
    return this.ofRow(row);
  }

  private read(row: GameRow): TreasureClass {
    const [entries, faults]: [Entry[], string[]] = [[], []];
    let hasEnded = false;
    for (let slot = 1; slot <= SLOTS; slot++) {
      const [cell, weight] = [unquote(row.get(`item${slot}`)), row.integer(`prob${slot}`)];
      hasEnded ||= cell === "";
      if (cell === "" || weight <= 0) continue;
      // What follows a comma, as in "gld,mul=1280", changes no chance.
      const gives = !hasEnded && (this.meant(cell, row, slot) ?? this.meant(cell.split(",")[0]!, row, slot));
      const fault = (reason: string): unknown =>
        faults.push(`${row.owner.path}:${row.line}: "${cell}" ${reason}, so the game leaves it out.`);
      if (!gives) fault(hasEnded ? "comes after an empty Item" : "is no item or treasure class");
      else if (isClass(gives) && gives.row && gives.row.index > row.index) fault("is defined further down");
      else entries.push({ weight, gives });
    }
    return { name: nameOf(row), row, picks: row.integer("picks") || 1, noDrop: row.integer("nodrop"), entries, faults };
  }

  private meant(name: string, from: GameRow, slot: number): Entry["gives"] | undefined {
    const { mod } = this;
    const plain = name.length <= 4 ? mod.items.base(name) : undefined;
    if (plain) return { base: plain };
    const row = mod.names("treasureClass").row(name);
    if (row) this.refuseEndless(row, from, slot);
    const inner = this.named(name);
    if (inner) return inner;
    const named = mod.rowWith("uniqueitems", "index", name) ?? mod.rowWith("setitems", "index", name);
    const base = named && mod.items.base(baseCodeOf(named));
    return base && { base, named };
  }

  private refuseEndless(row: GameRow, from: GameRow, slot: number): void {
    const place = { file: from.owner.path, line: from.line, column: `Item${slot}` };
    if (this.path.includes(row)) {
      const cycle = [...this.path.slice(this.path.indexOf(row)), row].map((step) => `"${nameOf(step)}"`);
      throw new InputError(`these treasure classes form a cycle: ${cycle.join(" > ")}. Take one out of it.`, place);
    }
    if (this.path.length > DEEPEST) throw new InputError(`treasure classes are nested over ${DEEPEST} deep`, place);
  }

  private automaticNamed(name: string): TreasureClass | undefined {
    if (!/^\S{2,5}\d$/.test(name)) return undefined;
    const { step, last } = AUTOMATIC_CLASSES;
    for (const digits of [2, 1]) {
      const [row, to] = [this.mod.items.type(name.slice(0, -digits)), Number(name.slice(-digits))];
      if (row?.integer("treasureclass") && to > 0 && to <= last && to % step === 0)
        return remember(this.automatic, name, () => this.gather(name, row.get("code").trim(), to - step + 1, to));
    }
    return undefined;
  }

  /** An item's weight is the `Rarity` of its type. Its own `rarity` is for chests and racks. */
  private gather(name: string, type: string, from: number, to: number): TreasureClass {
    const { items } = this.mod;
    const ofType = remember(this.basesByType, type, () => items.bases.filter((base) => items.typesOf(base).has(type)));
    const entries = ofType.flatMap((base) => {
      const level = base.integer("level");
      if (level < from || level > to || !base.integer("spawnable") || base.integer("quest")) return [];
      if (type !== THROWING_POTION && items.typesOf(base).has(THROWING_POTION)) return [];
      return { weight: Math.max(1, items.type(base.get("type"))?.integer("rarity") ?? 1), gives: { base } };
    });
    return { name, row: undefined, automatic: { type, from, to }, picks: 1, noDrop: 0, entries, faults: [] };
  }
}

/** A class, and all that lie within it. */
export function classesWithin(start: TreasureClass): Set<TreasureClass> {
  const found = new Set([start]);
  for (const { entries } of found) for (const { gives } of entries) if (isClass(gives)) found.add(gives);
  return found;
}
