// An item's inventory picture as PNG: Resurrected's .sprite where there is one, or else the legacy .dc6.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { encode } from "fast-png";
import { InputError } from "../errors.js";
import type { Bitmap } from "../formats/pictures/bitmap.js";
import { parseDc6, parsePalette } from "../formats/pictures/dc6.js";
import { parseSprite } from "../formats/pictures/sprite.js";
import type { WorkspaceFile } from "../mod/files/workspace.js";
import type { GameRow } from "../mod/table/game-table.js";
import { countOf } from "../text/terminal.js";
import { remember } from "../util/remember.js";
import type { GameTables } from "./game-tables.js";
import { Graphics, type GraphicsIndex } from "./graphics.js";

export interface Picture {
  /** 16 hexadecimal digits made from the pixels: safe as a file name, and equal for equal pictures. */
  id: string;
  width: number;
  height: number;
  png: Uint8Array;
}

export const dataUrlOf = ({ png }: Picture): string => `data:image/png;base64,${Buffer.from(png).toString("base64")}`;

/** The folder of sprites for each table of base items. */
const SPRITE_FOLDERS = new Map([
  ["armor", "armor"],
  ["weapons", "weapon"],
  ["misc", "misc"],
]);

/** By table: the column with the base's code, the graphics index, and the base's column for such items' .dc6. */
const NAMED_ITEMS = new Map<string, { code: string; index: GraphicsIndex; invfile: string }>([
  ["uniqueitems", { code: "code", index: "uniques", invfile: "uniqueinvfile" }],
  ["setitems", { code: "item", index: "sets", invfile: "setinvfile" }],
]);

/** Nothing is read until it is asked for, and nothing here throws: what cannot be read is counted. */
export class ItemPictures {
  /** Why pictures were skipped, one for each file. */
  readonly damaged: InputError[] = [];
  private readonly pictures = new Map<WorkspaceFile, Picture | null>();
  private readonly folders = new Map<string, Map<string, WorkspaceFile>>();
  private hasFiles: boolean | undefined;
  private graphics: Graphics | null | undefined;
  private palette: Uint8Array | null | undefined;

  constructor(private readonly data: GameTables) {}

  /** Sentences about the pictures that were asked for and could not be shown. */
  get notices(): string[] {
    const [first] = this.damaged;
    const skipped =
      first && `Skipped ${countOf(this.damaged.length, "damaged picture")}. The first is ${first.message}.`;
    const noPalette = "The .dc6 pictures need data/global/palette/act1/pal.dat, in the mod or in its fallback.";
    return [...(skipped ? [skipped] : []), ...(this.palette === null ? [noPalette] : [])];
  }

  /** For a row of uniqueitems, setitems, gems, armor, weapons or misc. */
  ofRow(row: GameRow): Picture | undefined {
    const table = row.owner.name;
    const named = NAMED_ITEMS.get(table);
    if (named) return this.ofItem(row.get(named.code), { named: row });
    return table === "gems" || SPRITE_FOLDERS.has(table) ? this.ofItem(row.get("code")) : undefined;
  }

  /** `named` is its row of uniqueitems or setitems. `variant`, from 0, is which look a ring or the like has. */
  ofItem(
    code: string,
    { named, variant = 0 }: { named?: GameRow | undefined; variant?: number | undefined } = {},
  ): Picture | undefined {
    this.hasFiles ??= this.data.mod.workspace.files(/\.(sprite|dc6)$/).length > 0;
    const base = this.hasFiles && this.data.items.base(code);
    if (!base) return undefined;
    const sprite = this.spriteFile(base, named, variant);
    const picture = sprite && this.read(sprite, (bytes) => parseSprite(bytes, sprite.path));
    if (picture) return picture;
    const dc6 = this.dc6File(base, named, variant);
    const palette = dc6 && this.paletteIfAny();
    return palette && this.read(dc6, (bytes) => parseDc6(bytes, palette, dc6.path));
  }

  private spriteFile(base: GameRow, named: GameRow | undefined, variant: number): WorkspaceFile | undefined {
    const folders = [...new Set([SPRITE_FOLDERS.get(base.owner.name), ...SPRITE_FOLDERS.values()])]
      .map((folder) => this.filesIn(`hd/global/ui/items/${folder}/`))
      .filter((files) => files.size > 0);
    if (folders.length === 0) return undefined;
    if (this.graphics === undefined) this.graphics = this.attempt(() => new Graphics(this.data.mod.workspace));
    const index = named && NAMED_ITEMS.get(named.owner.name)?.index;
    const own = index && this.graphics?.ofNamedItem(index, named.get("index"), base);
    const asset = (own ?? this.graphics?.ofBase(base.get("code")))?.toLowerCase().replaceAll("\\", "/");
    if (asset === undefined) return undefined;
    const numbered = `${asset}${variant + 1}`;
    const names = this.looksOf(base) > 0 ? (own ? [asset, numbered] : [numbered, asset]) : [asset];
    const paths = names.flatMap((name) => [`${name}.sprite`, `${name}.lowend.sprite`]);
    return folders.flatMap((files) => paths.flatMap((path) => files.get(path) ?? []))[0];
  }

  private dc6File(base: GameRow, named: GameRow | undefined, variant: number): WorkspaceFile | undefined {
    const files = this.filesIn("global/items/");
    if (files.size === 0) return undefined;
    const own = named && (named.get("invfile") || base.get(NAMED_ITEMS.get(named.owner.name)?.invfile ?? ""));
    const look = variant < this.looksOf(base) && this.data.items.type(base.get("type"))?.get(`invgfx${variant + 1}`);
    return files.get(`${(own || look || base.get("invfile")).trim().toLowerCase()}.dc6`);
  }

  private looksOf(base: GameRow): number {
    return this.data.items.type(base.get("type"))?.integer("varinvgfx") ?? 0;
  }

  private paletteIfAny(): Uint8Array | undefined {
    if (this.palette === undefined) {
      const [file] = this.data.mod.workspace.files(/^global\/palette\/act1\/pal\.dat$/);
      this.palette = file ? this.attempt(() => parsePalette(file.read(), file.path)) : null;
    }
    return this.palette ?? undefined;
  }

  /** The pictures in a folder below `data/`, by the rest of their paths in lower case. */
  private filesIn(folder: string): Map<string, WorkspaceFile> {
    return remember(this.folders, folder, () => {
      const files = this.data.mod.workspace.files(new RegExp(`^${folder}.*\\.(sprite|dc6)$`));
      return new Map(files.map((file) => [file.path.toLowerCase().split(folder).at(-1)!, file]));
    });
  }

  private read(file: WorkspaceFile, parse: (bytes: Uint8Array) => Bitmap): Picture | undefined {
    return remember(this.pictures, file, () => this.attempt(() => pictureOf(parse(file.read())))) ?? undefined;
  }

  private attempt<Value>(read: () => Value): Value | null {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.damaged.push(error);
      return null;
    }
  }
}

function pictureOf(bitmap: Bitmap): Picture {
  const { width, height, data } = bitmap;
  const id = createHash("sha256").update(`${width} `).update(data).digest("hex").slice(0, 16);
  return { id, width, height, png: encode(bitmap) };
}
