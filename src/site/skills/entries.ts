// A card for each skill of a class, and for each other skill that an item lets a character use.
import { numberedCells } from "../../mod/items.js";
import { isOff } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { levelLines } from "../../tooltip/base-facts.js";
import { COLOR, plainText } from "../../tooltip/color.js";
import { format } from "../../tooltip/format.js";
import type { GameData } from "../../tooltip/game-data.js";
import { absentAmong } from "../../tooltip/missing-tables.js";
import type { Reference } from "../../tooltip/recipes/phrase.js";
import type { Block } from "../../tooltip/rows.js";
import { cardFaults } from "../../tooltip/skills/check.js";
import { skillEffect, WORKED_OUT, type SkillEffect } from "../../tooltip/skills/index.js";
import { isConstant, type SkillLine } from "../../tooltip/skills/line.js";
import { DESCRIBES } from "../../tooltip/stat.js";
import { remember } from "../../util/remember.js";
import type { Catalog } from "../catalog.js";
import { blankEntry, type ItemEntry, type SkillDetails } from "../entry.js";
import { OWN_MARK } from "./levels.js";

const LEVELS = [1, 5, 10, 20, 30, 40];
/** That of the table view's columns. */
const COMPARED_LEVEL = 20;

const ONE_SKILL = [DESCRIBES.classSkill, DESCRIBES.anyonesSkill, DESCRIBES.aura];

const NO_CLASS = "From items";

/** `items` are the entries of the other pages. */
export function skillEntries(catalog: Catalog, items: readonly ItemEntry[]): ItemEntry[] {
  const { data } = catalog;
  const givers = itemsBySkill(data, items);
  const skills = catalog.listed("skills").flatMap(({ row }) => {
    const description = data.mod.names("skillDescription").row(row.get("skilldesc"));
    const hasClass = row.get("charclass") !== "" && row.get("skilldesc") !== "";
    // A class's skill that is on no page of its tree is a helper of another, or was taken out.
    const isOnPage = description ? !isOff(description, "skillpage") : !data.has("skilldesc");
    const isInTree = hasClass && isOnPage;
    return isInTree || (description && givers.has(row))
      ? [{ row, place: placeOf(data, row, description, isInTree) }]
      : [];
  });
  const classes = [...new Set(skills.map(({ place }) => place.classCode).filter(Boolean)), ""];
  const rank = ({ place }: (typeof skills)[number]): number[] => [
    classes.indexOf(place.classCode),
    place.page,
    place.row,
    place.column,
  ];
  skills.sort(
    (a, b) =>
      rank(a)
        .map((value, at) => value - rank(b)[at]!)
        .find(Boolean) ?? 0,
  );
  const byName = new Map(skills.toReversed().map(({ row }) => [plainText(data.skillName(row.number)), row]));
  return skills.map(({ row, place }) => entryOf(catalog, row, place, givers.get(row) ?? [], byName));
}

type Place = SkillDetails["place"];

function placeOf(data: GameData, skill: GameRow, description: GameRow | undefined, isInTree: boolean): Place {
  if (!isInTree) return { classCode: "", className: "", tab: NO_CLASS, page: 0, row: 0, column: 0 };
  const [page = 0, row = 0, column = 0] = ["skillpage", "skillrow", "skillcolumn"].map((name) =>
    description?.integer(name),
  );
  const classCode = skill.get("charclass");
  return { classCode, className: data.nameOfClass(classCode), tab: tabName(data, classCode, page), page, row, column };
}

/** No table names a tab, but the line of an item that raises it does: "+%d to Fire Skills". */
function tabName(data: GameData, classCode: string, page: number): string {
  const key = data.playerClass(classCode)?.get(`strskilltab${page}`) ?? "";
  const words = plainText(format(data.text.find(key) ?? "")).replace(/^[\s+]+|[\s+:]+$/g, "");
  const to = ["to", data.text.find("ItemStast1k")].find((word) => words.startsWith(`${word} `));
  return words.slice(to?.length).trim() || (page > 0 ? `Tab ${page}` : "Skills");
}

function itemsBySkill(data: GameData, items: readonly ItemEntry[]): Map<GameRow, Reference[]> {
  const givers = new Map<GameRow, Reference[]>();
  for (const { id, name, blocks } of items) {
    for (const stat of blocks.flatMap(({ stats }) => stats)) {
      const isOneSkill = ONE_SKILL.includes(data.statFacts(stat.name).func) && stat.lastParam === undefined;
      const skill = isOneSkill && data.skill(stat.param);
      const list = skill ? remember(givers, skill, () => []) : undefined;
      if (list && list.at(-1)?.text !== name) list.push({ id, text: name });
    }
  }
  return givers;
}

function entryOf(
  catalog: Catalog,
  row: GameRow,
  place: Place,
  items: Reference[],
  byName: ReadonlyMap<string, GameRow>,
): ItemEntry {
  const { data } = catalog;
  const effect = skillEffect(data, row, LEVELS);
  const { classCode, className, tab } = place;
  const section = className ? `${className}: ${tab}` : tab;
  const level = classCode ? row.integer("reqlevel") : 0;
  const required = classCode ? numberedCells(row, "reqskill").flatMap((name) => data.skill(name) ?? []) : [];
  const lines = effect.lines.filter((line) => line.part === "figures" || line.part === "level" || !isConstant(line));
  const compared = LEVELS.indexOf(COMPARED_LEVEL);
  const mana = effect.lines.find(({ isMana }) => isMana)?.values[compared];
  const marks = lines.some(({ part }) => part === "figures") ? [`${OWN_MARK} ${WORKED_OUT}`] : [];
  const notes = [...marks, ...effect.caveats];
  const isOwn = data.mod.ships("skills") || data.mod.ships("skilldesc");
  for (const fault of isOwn ? cardFaults(effect, LEVELS) : [])
    catalog.notices.add(`The skill "${row.get("skill")}": ${fault}.`);
  const reference = (text: string, skill: GameRow | undefined): Reference => ({
    text,
    id: skill && catalog.idOf(skill),
  });
  const usesMissiles = row.get("srvmissile") !== "" || row.get("srvmissilea") !== "";
  return {
    ...blankEntry(catalog.idOf(row), effect.name, COLOR.green),
    section,
    subtitles: [[{ text: COLOR.gray + section }]],
    description: effect.description,
    facts: levelLines(data, level),
    blocks: (["fixed", "synergy"] as const).flatMap((part) => blockOf(effect, part)),
    notes: notes.length > 0 ? [notes.join(" ")] : [],
    missing: absentAmong(data, ["skilldesc", ...(usesMissiles ? ["missiles"] : [])]),
    related: [
      { label: "Needs", references: required.map((skill) => reference(data.skillName(skill.number), skill)) },
      { label: "Synergies", references: effect.synergies.map((name) => reference(name, byName.get(plainText(name)))) },
      { label: "Items", references: items },
    ],
    facets: {
      types: [section],
      level,
      classes: className ? [className] : [],
      sockets: [],
      cells: { "Damage at 20": damageCell(effect, compared), "Mana at 20": mana || undefined },
    },
    fields: {
      key: row.get("skill"),
      class: classCode || undefined,
      tab: classCode ? tab : undefined,
      requiredLevel: level,
      maxLevel: row.integer("maxlvl") || undefined,
      requires: required.map((skill) => catalog.idOf(skill)),
      synergies: effect.synergies,
      levels: effect.figures.map((figures, at) => ({
        ...figures,
        lines: lines.map(({ texts }) => texts[at]).filter(Boolean),
      })),
    },
    skill: { place, levels: LEVELS, lines },
  };
}

/** One line for each damage. The table is sorted by the last number, so the greatest goes last. */
function damageCell({ lines }: SkillEffect, at: number): string | undefined {
  const most = ({ values }: SkillLine): number => Number(values[at]!.match(/[\d.]+/g)?.at(-1) ?? 0);
  const damages = lines.filter(({ isDamage, values }) => isDamage && values[at]).sort((a, b) => most(a) - most(b));
  return damages.map(({ label, values }) => `${label}: ${values[at]}`).join("\n") || undefined;
}

function blockOf({ lines }: SkillEffect, part: SkillLine["part"]): Block[] {
  const texts = lines.filter((line) => line.part === part && isConstant(line)).map(({ texts }) => texts[0]!);
  return texts.length > 0
    ? [{ color: part === "fixed" ? COLOR.white : COLOR.blue, lines: texts, properties: [], stats: [] }]
    : [];
}
