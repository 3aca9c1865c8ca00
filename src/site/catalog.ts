import { InputError } from "../errors.js";
import { cellAt, unquote } from "../formats/table/cells.js";
import type { Reference } from "../tooltip/recipes/phrase.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { plainText } from "../tooltip/color.js";
import type { GameData } from "../tooltip/game-data.js";
import type { Graphics } from "../tooltip/graphics.js";
import { ItemPictures } from "../tooltip/pictures.js";
import { itemLabel } from "../tooltip/player-names.js";
import { requiredColumn } from "../tooltip/rows.js";
import { remember } from "../util/remember.js";
import type { ShownPicture } from "./entry.js";
import { FacetFinder } from "./facets.js";

export interface ListedRow {
  row: GameRow;
  section: string | undefined;
}

/** By table: how its ids begin, and the column that they are made from. */
const ID_PARTS = new Map([
  ["uniqueitems", ["unique", "index"]],
  ["sets", ["set", "index"]],
  ["setitems", ["setitem", "index"]],
  ["runes", ["runeword", "name"]],
  ["gems", ["gem", "code"]],
  ["magicprefix", ["prefix", "name"]],
  ["magicsuffix", ["suffix", "name"]],
  ["skills", ["skill", "skill"]],
  ["monstats", ["boss", "id"]],
  ["superuniques", ["boss", "superunique"]],
]);

export const isHidden = (row: GameRow): boolean => row.get("@skipdocs").trim() !== "";

/** Safe in an address. The text must begin with a Latin word. */
export const slugOf = (text: string): string =>
  plainText(text)
    .toLowerCase()
    .replaceAll("'", "")
    .match(/[a-z\d]+/g)!
    .join("-");

export const PICTURE_FOLDER = "pictures";
/** On a card, for each cell that the item fills in the inventory. */
const PIXELS_PER_CELL = 42;

/** Without this, a damaged header would make a page vanish in silence. */
function requireColumns(table: GameTable): void {
  const needed = [ID_PARTS.get(table.name)?.[1], table.name === "cubemain" ? "input 1" : requiredColumn(table.name)];
  const absent = needed.find((column) => column !== undefined && !table.has(column));
  if (absent === undefined) return;
  const similar = table.table.columns.find((column) => unquote(column).trim().toLowerCase() === absent);
  const hint = similar === undefined ? "" : `; remove the spaces or quotes in '${similar}'`;
  throw new InputError(`the column "${absent}" is missing${hint}`, { file: table.path, line: 1 });
}

/** The rows that the site shows, and the ids by which their cards link to each other. */
export class Catalog {
  readonly facets: FacetFinder;
  readonly pictures: ItemPictures;
  /** The PNG of each picture that a card shows, by its path in the site. */
  readonly pictureFiles = new Map<string, Uint8Array>();
  /** For the mod's author: what is wrong in its files, and what the site does about it. */
  readonly notices = new Set<string>();
  private readonly ids = new Map<GameRow, string>();
  private readonly references = new Map<string, Reference>();
  private readonly taken = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  constructor(
    readonly data: GameData,
    readonly graphics: Graphics,
  ) {
    this.facets = new FacetFinder(data);
    this.pictures = new ItemPictures(data);
  }

  pictureOf(row: GameRow, base: GameRow | undefined): ShownPicture | undefined {
    const picture = base && this.pictures.ofRow(row);
    if (!picture) return undefined;
    const file = `${PICTURE_FOLDER}/${picture.id}.png`;
    this.pictureFiles.set(file, picture.png);
    const side = (column: string): number => Math.max(1, base.integer(column)) * PIXELS_PER_CELL;
    return { file, width: side("invwidth"), height: side("invheight") };
  }

  /** A table's rows without the hidden ones, each under the last "@" row above it. */
  listed(table: string): ListedRow[] {
    const rows = this.data.mod.numbered(table);
    if (rows[0]) requireColumns(rows[0].owner);
    let section: string | undefined;
    return rows.flatMap((row) => {
      const first = unquote(cellAt(row.text, 0)).trim();
      if (isHidden(row)) return [];
      if (first.startsWith("@")) section = first.slice(1).trim() || undefined;
      return [{ row, section }];
    });
  }

  /** Ids come from keys rather than row numbers, so that a bookmark outlives a new row. Twins are numbered. */
  idOf(row: GameRow): string {
    const known = this.ids.get(row);
    if (known) return known;
    const [kind, column = ""] = ID_PARTS.get(row.owner.name) ?? ["item", "code"];
    const stem = slugOf(`${kind} ${row.get(column)}`);
    let [id, number] = [stem, this.lastNumbers.get(stem) ?? 1];
    while (this.taken.has(id)) id = `${stem}-${++number}`;
    this.lastNumbers.set(stem, number);
    this.taken.add(id);
    this.ids.set(row, id);
    return id;
  }

  /** A link to a base item. A gem or rune has a better card than that of its base. */
  itemReference(code: string): Reference {
    return remember(this.references, code, () => {
      const { data } = this;
      const row = data.mod.rowWith("gems", "code", code) ?? data.items.base(code);
      return { text: itemLabel(data, code), id: row && this.idOf(row) };
    });
  }

  /** A link to a unique or set item. */
  namedReference(row: GameRow): Reference {
    return { text: this.data.name(row.get("index")), id: this.idOf(row) };
  }
}
