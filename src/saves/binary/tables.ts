import { InputError } from "../../errors.js";
import { BASE_ITEM_TABLES } from "../../game/schema/targets.js";
import type { Items } from "../../mod/items.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { STOCK_ATTRIBUTES, type AttributeFormat, type AttributeFormats } from "./attributes.js";
import type { StatWidth } from "./stored-stat.js";

/** What decides which fields an item has. */
export interface BaseItem {
  code: string;
  row: GameRow;
  /** Its item types and all that they are a kind of. */
  types: ReadonlySet<string>;
  isStackable: boolean;
  remembersDifficulty: boolean;
}

interface StatFormat {
  name: string;
  width: StatWidth;
  widthBefore110: StatWidth;
}

/** The tables without which a save's bits cannot be told apart. */
export const LAYOUT_TABLES = ["itemstatcost", "itemtypes", ...BASE_ITEM_TABLES];

/** The widths and item kinds that a workspace gives to saves. Throws an InputError when a table is needed but absent. */
export class SaveTables {
  readonly items: Items;
  private readonly bases = new Map<string, BaseItem>();
  private attributeFormats: AttributeFormats | undefined;
  private stats: StatFormat[] | undefined;

  constructor(readonly mod: Mod) {
    this.items = mod.items;
  }

  get attributes(): AttributeFormats {
    this.attributeFormats ??= this.mod.readableTable("itemstatcost")?.rows.map(attributeFormat);
    return this.attributeFormats ?? STOCK_ATTRIBUTES;
  }

  /** Whether these are the tables of Resurrected 2.5 or later, which brought the sunder charms' stats. */
  get hasWideResistances(): boolean {
    return this.mod.rowWith("itemstatcost", "stat", "item_pierce_cold_immunity") !== undefined;
  }

  stat(id: number): StatFormat | undefined {
    return (this.stats ??= this.required("itemstatcost").rows.map(statFormat))[id];
  }

  base(code: string): BaseItem | undefined {
    const known = this.bases.get(code);
    if (known) return known;
    LAYOUT_TABLES.forEach(this.required, this);
    const row = this.items.base(code);
    if (!row) return undefined;
    const base = {
      code,
      row,
      types: this.items.typesOf(row),
      isStackable: row.integer("stackable") !== 0,
      remembersDifficulty: row.integer("quest") !== 0 && row.integer("questdiffcheck") !== 0,
    };
    this.bases.set(code, base);
    return base;
  }

  private required(name: string): GameTable {
    const table = this.mod.readableTable(name);
    if (table) return table;
    throw new InputError(
      `items cannot be read without ${name}.txt. Use the mod's folder as the workspace, ` +
        "and name the game's own tables as fallback in d2git.toml",
    );
  }
}

function statFormat(row: GameRow): StatFormat {
  return {
    name: row.get("stat"),
    width: { bits: row.integer("save bits"), add: row.integer("save add"), paramBits: row.integer("save param bits") },
    widthBefore110: { bits: row.integer("1.09-save bits"), add: row.integer("1.09-save add"), paramBits: 0 },
  };
}

function attributeFormat(row: GameRow): AttributeFormat | undefined {
  const [bits, paramBits] = [row.integer("csvbits"), row.integer("csvparam")];
  if (bits < 1 || bits > 32 || paramBits < 0 || paramBits > 32) return undefined;
  const signed = row.integer("csvsigned") !== 0;
  return { name: row.get("stat"), bits, paramBits, signed, shift: row.integer("valshift") };
}
