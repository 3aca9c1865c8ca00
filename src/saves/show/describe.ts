import { plainText } from "../../tooltip/index.js";
import type { StoredItem } from "../binary/item.js";
import type { StoredPage, StoredSave } from "../binary/stored-save.js";
import type { SaveTables } from "../binary/tables.js";
import { problemsOf } from "../read.js";
import { reference } from "../references.js";
import type { SaveData, SaveItem, SavePage } from "../types.js";
import { describeCharacter } from "./describe-character.js";
import { describeItem, placeOf } from "./describe-item.js";
import type { ItemContext } from "./item-tooltip.js";
import { Wording } from "./wording.js";

/** A save in words, with what it takes to draw it. */
export interface DescribedSave {
  data: SaveData;
  stored: Map<SaveItem, StoredItem>;
  context: ItemContext;
}

export function contextOf({ version = 0, header }: StoredSave, tables: SaveTables): ItemContext {
  const wording = new Wording(tables.mod);
  return {
    format: { version, tables },
    wording,
    characterLevel: header?.level,
    wearer: header && wording.classCode(header.classId),
  };
}

export function describeSave(save: StoredSave, tables: SaveTables): DescribedSave {
  const context = contextOf(save, tables);
  const stored = new Map<SaveItem, StoredItem>();
  for (const list of save.lists) {
    for (const item of list.items) stored.set(describeItem(item, placeOf(item, list, save.pages), context), item);
  }
  const data = {
    kind: save.kind,
    version: save.version,
    gold: save.gold,
    problems: problemsOf(save),
    modSections: save.modSections,
    character: save.header && describeCharacter(save, save.header, tables, context.wording),
    pages: save.pages.map((page, index) => describePage(page, index + 1, context)),
    items: [...stored.keys()],
  };
  return { data, stored, context };
}

function describePage({ found, ...page }: StoredPage, number: number, { format, wording }: ItemContext): SavePage {
  if (!found) return { number, ...page };
  const names = (table: "setitems" | "uniqueitems"): string[] =>
    found[table].map((row) => wording.rowName(reference(format.tables, table, row)));
  const runewords = found.runewords.map((id) => plainText(wording.text.findById(id) ?? `runeword ${id}`));
  return { number, ...page, found: [...names("setitems"), ...names("uniqueitems"), ...runewords] };
}
