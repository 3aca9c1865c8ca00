import { cellAt } from "../../formats/table/cells.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { plainText } from "../../tooltip/index.js";
import { STOCK_ATTRIBUTES } from "../binary/attributes.js";
import { STATUS, type Header, type StoredMercenary } from "../binary/header.js";
import type { StoredSave } from "../binary/stored-save.js";
import type { StoredStat } from "../binary/stored-stat.js";
import type { SaveTables } from "../binary/tables.js";
import { byDifficulty, DIFFICULTIES, questFlags, questName, waypointName } from "../progress.js";
import { classSkillRows } from "../references.js";
import type { SaveCharacter, SaveMercenary } from "../types.js";
import type { Wording } from "./wording.js";

const EXPANSION_ROWS = 100;
const HIGHEST_MERCENARY_LEVEL = 98;

export function describeCharacter(
  save: StoredSave,
  header: Header,
  tables: SaveTables,
  wording: Wording,
): SaveCharacter {
  const skillRows = classSkillRows(header.classId, tables);
  const skills = (save.skills ?? []).map((points, index) => {
    const id = skillRows[index]?.number;
    return { id, name: id === undefined ? `class skill ${index + 1}` : plainText(wording.skillName(id)), points };
  });
  return {
    name: header.name,
    class: wording.className(header.classId),
    level: header.level,
    mode: header.mode,
    hardcore: (header.status & STATUS.hardcore) !== 0,
    died: (header.status & STATUS.died) !== 0,
    ladder: (header.status & STATUS.ladder) !== 0,
    progression: header.progression,
    difficulty: DIFFICULTIES[header.difficulty]!,
    act: header.act + 1,
    attributes: save.attributes ? describeAttributes(save.attributes, tables) : {},
    skills: skills.filter(({ points }) => points > 0),
    quests: byDifficulty((difficulty) => describeQuests(save.quests?.[difficulty] ?? [])),
    waypoints: byDifficulty((difficulty) => (save.waypoints?.[difficulty] ?? []).map((it) => levelName(it, wording))),
    mercenary: header.mercenary && describeMercenary(header.mercenary, header, wording),
  };
}

/** A save leaves out what is zero. */
function describeAttributes(stored: StoredStat[], { attributes: formats }: SaveTables): Record<string, number> {
  const zeros = [...STOCK_ATTRIBUTES.keys()].filter((id) => formats[id]).map((id) => ({ id, param: 0, value: 0 }));
  return Object.fromEntries(
    [...zeros, ...stored].map(({ id, param, value }) => {
      const { name, shift } = formats[id] ?? STOCK_ATTRIBUTES[id]!;
      return [param === 0 ? name : `${name}:${param}`, value / 2 ** shift];
    }),
  );
}

function describeQuests(words: number[]): Record<string, string[]> {
  return Object.fromEntries(words.flatMap((word, index) => (word ? [[questName(index), questFlags(word)]] : [])));
}

function levelName(waypoint: number, wording: Wording): string {
  const hasIt = (row: GameRow): boolean => cellAt(row.text, row.owner.columnIndex("waypoint")) === String(waypoint);
  const level = wording.mod.numbered("levels").find(hasIt);
  if (!level) return waypointName(waypoint);
  return plainText(wording.nameOr(level.get("levelname"), level.get("*stringname"))).trim();
}

function describeMercenary(stored: StoredMercenary, header: Header, wording: Wording): SaveMercenary {
  const { type, experience, dead } = stored;
  const rows = wording.mod.numbered("hireling").filter((row) => !row.isBlank && row.integer("id") === type);
  const isExpansion = header.mode !== "classic";
  const row = rows.find((candidate) => candidate.integer("version") >= EXPANSION_ROWS === isExpansion) ?? rows[0];
  if (!row) return { type, experience, dead };

  const experienceFor = (level: number): number => row.integer("exp/lvl") * level * level * (level + 1);
  let level = 1;
  while (level < HIGHEST_MERCENARY_LEVEL && experienceFor(level + 1) <= experience) level++;
  // Its names have keys such as "merc01", "merc02" and so on.
  const key = row
    .get("namefirst")
    .replace(/\d+$/, (first) => String(Number(first) + stored.nameIndex).padStart(first.length, "0"));
  const description = [row.get("hireling"), row.get("*subtype") || row.get("subtype")].filter(Boolean).join(", ");
  return { name: plainText(wording.nameOr(key, key)), type, description, level, experience, dead };
}
