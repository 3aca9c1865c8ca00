import { numberedCells, type Items } from "../mod/items.js";
import type { Mod } from "../mod/mod.js";
import type { GameRow } from "../mod/table/game-table.js";
import { remember } from "../util/remember.js";

/** For a workspace without playerclass.txt. */
const CLASS_CODES = ["ama", "sor", "nec", "pal", "bar", "dru", "ass", "war"];

/** What itemstatcost.txt says of a stat, read once, since a mod's items have tens of thousands between them. */
export interface StatFacts {
  row: GameRow | undefined;
  /** `descfunc`; 0 for a stat that the game does not show. */
  func: number;
  priority: number;
  /** It may share a line with the others of its `dgrp`. */
  isGrouped: boolean;
  /** What the value of a stat that grows with the character's level is divided by. */
  perLevelDivisor: number | undefined;
}

function factsOf(row: GameRow | undefined): StatFacts {
  if (!row) return { row, func: 0, priority: -1, isGrouped: false, perLevelDivisor: undefined };
  const grows = row.integer("op") >= 2 && row.integer("op") <= 5 && row.get("op base").toLowerCase() === "level";
  return {
    row,
    func: row.integer("descfunc"),
    priority: row.integer("descpriority"),
    isGrouped: row.integer("dgrp") !== 0 && row.integer("dgrpfunc") !== 0,
    perLevelDivisor: grows ? 2 ** row.integer("op param") : undefined,
  };
}

/** The rows that an item's numbers come from. `GameData` adds the words. */
export class GameTables {
  readonly items: Items;
  private readonly stats = new Map<string | number, StatFacts>();
  private readonly classesByBase = new Map<GameRow, string>();
  private readonly basesByTypes = new Map<string, readonly GameRow[]>();

  constructor(readonly mod: Mod) {
    this.items = mod.items;
  }

  has(table: string): boolean {
    return this.mod.file(table) !== undefined;
  }

  /** The bases that a runeword or affix can be on. Rows with the same item types get the very same list. */
  basesFor(row: GameRow): readonly GameRow[] {
    const key = `${numberedCells(row, "itype")} ${numberedCells(row, "etype")}`;
    return remember(this.basesByTypes, key, () => this.items.basesFor(row));
  }

  /** The code of the only class that can use a base, or "". */
  onlyClassOf(base: GameRow): string {
    return remember(this.classesByBase, base, () => this.items.classOf(base) ?? "");
  }

  stat(reference: string | number): GameRow | undefined {
    return this.statFacts(reference).row;
  }

  statFacts(reference: string | number): StatFacts {
    return remember(this.stats, reference, () => factsOf(this.mod.rowMeant("stat", reference)));
  }

  property(code: string): GameRow | undefined {
    return this.mod.rowWith("properties", "code", code);
  }

  skill(reference: string | number): GameRow | undefined {
    return this.mod.rowMeant("skill", reference);
  }

  /** Such as "sor", for a class's number. */
  classCode(number: number): string | undefined {
    return this.mod.numbered("playerclass")[number]?.get("code") ?? CLASS_CODES[number];
  }

  /** The row of charstats.txt for a code such as "sor". */
  playerClass(code: string): GameRow | undefined {
    const number = this.mod.names("playerClass").row(code)?.number ?? CLASS_CODES.indexOf(code);
    return this.mod.numbered("charstats")[number];
  }
}
