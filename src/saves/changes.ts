// What the same bytes mean under two versions of the tables.
import { unquote } from "../formats/table/cells.js";
import type { GameRow } from "../mod/table/game-table.js";
import type { StoredItem } from "./binary/item.js";
import type { ItemFormat } from "./binary/stats.js";
import { allItems, type StoredSave } from "./binary/stored-save.js";
import type { StoredStat } from "./binary/stored-stat.js";
import type { SaveTables } from "./binary/tables.js";
import {
  affixRows,
  classSkillRows,
  namedRow,
  rareNameRows,
  reference,
  runewordRow,
  skillOfStat,
  type RowReference,
} from "./references.js";
import { itemName } from "./show/item-name.js";
import { Wording } from "./show/wording.js";

export interface Reading {
  save: StoredSave;
  tables: SaveTables;
}

/** Tells a row that was renamed or edited from one whose number went to another. Both take the old tables' rows. */
export interface RowHistory {
  keepsNumber(row: GameRow): boolean;
  after(row: GameRow): GameRow | undefined;
}

export interface SaveChange {
  /** The item's old name, or "The character". */
  subject: string;
  /** Such as "would become Veil of Steel". */
  fate: string;
  /** Absent for a change to the character itself. */
  item?: StoredItem;
}

interface Side extends ItemFormat {
  wording: Wording;
}

const sideOf = ({ save, tables }: Reading): Side => ({
  version: save.version!,
  tables,
  wording: new Wording(tables.mod),
});

const keyOf = (row: GameRow | undefined): string =>
  row ? unquote(row.get("index") || row.get("stat") || row.get("skill") || row.get("name")) : "";
const codeOf = (row: GameRow | undefined): string => row?.get("code") || row?.get("item") || "";

export function changesBetween(before: Reading, after: Reading, history: RowHistory): SaveChange[] {
  const comparison = new Comparison(sideOf(before), sideOf(after), history);
  const newItems = allItems(after.save);
  const items = allItems(before.save).flatMap((item, index) => {
    const fate = comparison.fateOfItem(item, newItems[index]);
    return fate ? [{ subject: comparison.oldName(item), fate, item }] : [];
  });
  const fate = comparison.fateOfCharacter(before.save, after.save);
  return fate ? [{ subject: "The character", fate }, ...items] : items;
}

class Comparison {
  constructor(
    private readonly before: Side,
    private readonly after: Side,
    private readonly history: RowHistory,
  ) {}

  oldName(item: StoredItem): string {
    return itemName(item, this.before, this.before.wording);
  }

  fateOfItem(old: StoredItem, now: StoredItem | undefined): string | undefined {
    const fixedFields = (item: StoredItem): string =>
      [item.span.start, item.span.end, item.defense, item.durability, item.maxDurability, item.quantity].join();
    if (!now || fixedFields(old) !== fixedFields(now)) return "would be misread";
    return this.nameFate(old, now) ?? this.runewordFate(old, now) ?? this.statsFate(statsOf(old), statsOf(now));
  }

  fateOfCharacter(old: StoredSave, now: StoredSave): string | undefined {
    if (!old.header || !old.skills) return undefined;
    const { classId } = old.header;
    const newRows = classSkillRows(classId, this.after.tables);
    for (const [index, row] of classSkillRows(classId, this.before.tables).entries()) {
      const occupant = newRows[index];
      if (!old.skills[index] || this.isSameRow(row, occupant)) continue;
      const skill = this.before.wording.skillName(row.number);
      if (!occupant) return `would lose its points in ${skill}`;
      return `would have its points in ${skill} go to ${this.after.wording.skillName(occupant.number)}`;
    }
    return this.statsFate(old.attributes ?? [], now.attributes ?? []);
  }

  private nameFate(old: StoredItem, now: StoredItem): string | undefined {
    const newRows = nameRows(now, this.after);
    for (const [index, was] of nameRows(old, this.before).entries()) {
      const is = newRows[index]!;
      if (!this.isTakenOver(was, is)) continue;
      if (!is.row) return `would lose its row of ${was.table}.txt`;
      const name = itemName(now, this.after, this.after.wording);
      if (name !== this.oldName(old)) return `would become ${name}`;
      return `would have the affix "${this.after.wording.rowName(is)}" in place of "${this.before.wording.rowName(was)}"`;
    }
    return undefined;
  }

  private runewordFate(old: StoredItem, now: StoredItem): string | undefined {
    const [was, is] = [runewordRow(old, this.before.tables), runewordRow(now, this.after.tables)];
    if (!was || this.isSameRow(was, is)) return undefined;
    return is ? `would become ${itemName(now, this.after, this.after.wording)}` : "would no longer be a runeword";
  }

  private statsFate(old: StoredStat[], now: StoredStat[]): string | undefined {
    for (const [index, was] of old.entries()) {
      const is = now[index];
      if (!is) return "would be misread";
      const newRows = statRows(is, this.after);
      const isSame =
        was.id === is.id &&
        was.param === is.param &&
        was.value === is.value &&
        !statRows(was, this.before).some((row, place) => this.isTakenOver(row, newRows[place] ?? row));
      if (!isSame) return `would have ${statText(is, this.after)} in place of ${statText(was, this.before)}`;
    }
    return undefined;
  }

  /** For rows that are found by their content or order, not by a stored number. */
  private isSameRow(old: GameRow, now: GameRow | undefined): boolean {
    if (!now) return false;
    const successor = this.history.after(old);
    const isRewritten = !successor && now.number === old.number && this.history.keepsNumber(old);
    return keyOf(old) === keyOf(now) || successor?.index === now.index || isRewritten;
  }

  /** A new name alone is a renaming. With another base item too, it is another item. */
  private isTakenOver(was: RowReference, is: RowReference): boolean {
    if (!was.row || keyOf(was.row) === keyOf(is.row)) return false;
    const isSamePlace = was.table === is.table && was.number === is.number;
    return !is.row || !isSamePlace || codeOf(was.row) !== codeOf(is.row) || !this.history.keepsNumber(was.row);
  }
}

const statsOf = (item: StoredItem): StoredStat[] =>
  [item.stats, ...item.setBonuses.values(), item.runewordStats].flat();

function nameRows(item: StoredItem, side: Side): RowReference[] {
  const named = namedRow(item, side);
  return [named ?? [], rareNameRows(item, side.tables), ...Object.values(affixRows(item, side.tables))].flat();
}

function statRows({ id, param }: StoredStat, { tables }: Side): RowReference[] {
  const stat = reference(tables, "itemstatcost", id);
  const skill = skillOfStat(stat.row, param);
  return skill === undefined ? [stat] : [stat, reference(tables, "skills", skill)];
}

function statText(stat: StoredStat, side: Side): string {
  const [row, skill] = statRows(stat, side);
  return `${keyOf(row!.row)}${skill ? ` (${side.wording.skillName(skill.number)})` : ""} ${stat.value}`;
}
