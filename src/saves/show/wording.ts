import { unquote } from "../../formats/table/cells.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { rangeText, words } from "../../tooltip/format.js";
import { plainText, Tooltips } from "../../tooltip/index.js";
import { linesOfStats } from "../../tooltip/stat-lines.js";
import { combineStats, unpackStat, type Stat } from "../../tooltip/stat.js";
import type { StoredStat } from "../binary/stored-stat.js";
import { CLASSES } from "../progress.js";
import { skillOfStat, type RowReference } from "../references.js";

/** The site's wording. Where a workspace lacks a string, the table's own name stands in: it says more than the key. */
export class Wording extends Tooltips {
  override baseName(base: GameRow): string {
    return this.nameOr(base.get("namestr") || base.get("code"), base.get("name"));
  }

  override skillName(reference: string | number): string {
    const skill = this.skill(reference);
    if (!skill) return super.skillName(reference);
    const key = this.mod.names("skillDescription").row(skill.get("skilldesc"))?.get("str name");
    return this.nameOr(key ?? "", skill.get("skill"));
  }

  nameOr(key: string, comment: string): string {
    return this.text.find(unquote(key)) === undefined ? unquote(comment || key) : this.name(key, comment || key);
  }

  /** For the tables of unique items, set items and affixes. */
  rowName({ table, number, row }: RowReference): string {
    const key = row?.get("index") || row?.get("name");
    return key ? plainText(this.name(key)) : `${table} row ${number}`;
  }

  className(classId: number): string {
    return this.mod.numbered("charstats")[classId]?.get("class") || (CLASSES[classId] ?? `class ${classId}`);
  }

  unpack(stats: readonly StoredStat[]): Stat[] {
    return stats.map(({ id, param, value }) => unpackStat(this, { stat: id, param, value }));
  }

  lines(stats: readonly Stat[], characterLevel?: number): string[] {
    const lacksString = (stat: Stat): boolean => {
      const row = this.stat(stat.name);
      return row?.get("descstrpos") ? !this.hasTemplate(row.get("descstrpos")) : false;
    };
    const worded = stats.filter((stat) => !lacksString(stat));
    const bare = combineStats(stats.filter(lacksString)).map((stat) => this.bareLine(stat));
    return [...bare, ...linesOfStats(this, worded, characterLevel)];
  }

  /** "fireresist +30", or "item_singleskill (Teleport) +1". */
  private bareLine({ name, param, value, skillLevel }: Stat): string {
    const namesSkill = skillLevel !== undefined || skillOfStat(this.stat(name), 0) !== undefined;
    const subject = namesSkill ? this.skillName(param) : String(param || "");
    const level = skillLevel ? `level ${rangeText(skillLevel)}` : "";
    return words(name, subject && `(${words(level, subject)})`, rangeText(value, "+"));
  }
}
