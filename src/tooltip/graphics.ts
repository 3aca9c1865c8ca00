// Resurrected's graphics indexes, hd/items/*.json, which say which picture each item has.
import { InputError } from "../errors.js";
import { parseJson } from "../formats/json/parse.js";
import { decodeText } from "../formats/table/encoding.js";
import { graphicsKey } from "../game/schema/graphics.js";
import type { Workspace } from "../mod/files/workspace.js";
import type { GameRow } from "../mod/table/game-table.js";

export type GraphicsIndex = "items" | "sets" | "uniques";

/** A base item has an `asset`; a set or unique item has one for each tier that its base can be raised to. */
type Assets = Readonly<Record<string, unknown>> | null;

function assetIn(assets: Assets | undefined, tier = "normal"): string | undefined {
  return [assets?.["asset"], assets?.[tier], assets?.["normal"]].find((asset) => typeof asset === "string");
}

function readIndex(workspace: Workspace, index: GraphicsIndex): Map<string, Assets> | undefined {
  const [file] = workspace.files(new RegExp(`^(hd/)?(items/)?${index}\\.json$`));
  if (!file) return undefined;
  const entries = parseJson(decodeText(file.read()).text, file.path);
  if (!Array.isArray(entries)) {
    throw new InputError("a graphics index must be a JSON list", { file: file.path, line: 1 });
  }
  const pairs = entries.flatMap((entry) => Object.entries<Assets>(entry ?? {}));
  // Of several for one key, the first counts.
  const byKey = new Map<string, Assets>();
  for (const [written, assets] of pairs) {
    // Item codes differ by letter case, and names do not.
    const key = index === "items" ? written : written.toLowerCase();
    if (assetIn(assets) !== undefined && !byKey.has(key)) byKey.set(key, assets);
  }
  return byKey;
}

/** The asset path of each item code; undefined if the workspace lacks items.json. */
export function baseGraphics(workspace: Workspace): Map<string, string> | undefined {
  const index = readIndex(workspace, "items");
  return index && new Map([...index].map(([code, assets]) => [code, assetIn(assets)!]));
}

/** The asset path, such as "axe/hand_axe", that the game draws for an item. */
export class Graphics {
  /** Item codes that have none. A workspace without items.json cannot tell, and misses nothing. */
  readonly missing = new Set<string>();
  private readonly indexes: Record<GraphicsIndex, Map<string, Assets> | undefined>;

  constructor(workspace: Workspace) {
    const read = (index: GraphicsIndex): Map<string, Assets> | undefined => readIndex(workspace, index);
    this.indexes = { items: read("items"), sets: read("sets"), uniques: read("uniques") };
  }

  ofBase(code: string): string | undefined {
    const asset = assetIn(this.indexes.items?.get(code));
    if (this.indexes.items && asset === undefined) this.missing.add(code);
    return asset;
  }

  /** Undefined for one that looks like its base. Without `base`, that of the normal tier. */
  ofNamedItem(index: GraphicsIndex, name: string, base?: GameRow): string | undefined {
    const isTier = (tier: string): boolean => base !== undefined && base.get(`${tier}code`) === base.get("code");
    return assetIn(
      this.indexes[index]?.get(graphicsKey(name)),
      isTier("norm") ? "normal" : ["uber", "ultra"].find(isTier),
    );
  }
}
