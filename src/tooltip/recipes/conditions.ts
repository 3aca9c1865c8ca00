// When a recipe works, in words.
import type { GameRow } from "../../mod/table/game-table.js";
import { plainText } from "../color.js";
import { exactly } from "../format.js";
import type { GameData } from "../game-data.js";
import { linesOfStats } from "../stat-lines.js";

const LADDER_COLUMNS = ["ladder", "server", "firstladderseason"];
export const ladderNotes = (row: GameRow): string[] =>
  LADDER_COLUMNS.some((column) => row.integer(column)) ? ["Ladder"] : [];

export const CONDITION_COLUMNS = ["min diff", "class", "op", "param", "value", ...LADDER_COLUMNS];

const DIFFICULTIES = [undefined, "Only in Nightmare and Hell", "Only in Hell"];
const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

const OP = { dayOfMonth: 1, weekday: 2, firstOnStat: 3, firstOnInput: 15, lastOnStat: 26, itemRow: 27, quest: 28 };
/** The ops on a stat come in fours, for its whole value, its base and its bonus in turn. */
const COMPARISONS = ["at least", "at most", "not", "exactly"] as const;
const PARTS = ["", "base ", "bonus "];

/** The stats that players know by a noun. */
const NOUNS = new Map(
  Object.entries({
    level: "level",
    strength: "strength",
    dexterity: "dexterity",
    vitality: "vitality",
    energy: "energy",
    gold: "gold",
    goldbank: "gold in the stash",
    experience: "experience",
    statpts: "number of unspent stat points",
    newskills: "number of unspent skill points",
    quantity: "quantity",
    durability: "durability",
    item_numsockets: "number of sockets",
    item_levelreq: "added level requirement",
  }),
);

export interface StatTest {
  isOfInput: boolean;
  part: string;
  /** In lower case. */
  stat: string;
  comparison: (typeof COMPARISONS)[number];
  value: number;
}

export function statTestOf(data: GameData, row: GameRow): StatTest | undefined {
  const [op, param] = [row.integer("op"), row.get("param").trim()];
  if (op < OP.firstOnStat || op > OP.lastOnStat) return undefined;
  const place = op - OP.firstOnStat;
  return {
    isOfInput: op >= OP.firstOnInput,
    part: PARTS[Math.floor(place / COMPARISONS.length) % PARTS.length]!,
    stat:
      data
        .stat(param || 0)
        ?.get("stat")
        .toLowerCase() ?? `stat ${param}`,
    comparison: COMPARISONS[place % COMPARISONS.length]!,
    value: row.integer("value"),
  };
}

/** All but the test of a stat. */
export function otherConditions(data: GameData, row: GameRow): string[] {
  const conditions = [
    DIFFICULTIES[row.integer("min diff")],
    row.get("class") && data.classOnly(row.get("class")),
    opWords(row),
  ];
  return [...conditions.filter((condition): condition is string => Boolean(condition)), ...ladderNotes(row)];
}

function opWords(row: GameRow): string | undefined {
  const [op, param, value] = [row.integer("op"), row.get("param").trim(), row.integer("value")];
  if (op === OP.dayOfMonth) return `Only from day ${param} to day ${value} of the month`;
  if (op === OP.weekday) return `Only on ${WEEKDAYS[value - 1] ?? `weekday ${value}`}`;
  if (op === OP.itemRow) return `Only if the first input is row ${value} of its table`;
  return op > OP.quest ? "Under a rule of the mod's own" : undefined;
}

export const stackWords = (least: number, most: number): string =>
  `Only for a stack of ${least === most ? least : `${least} to ${most}`}`;

export function statTestWords(data: GameData, test: StatTest): string {
  const { isOfInput, part, stat, comparison, value } = test;
  const holder = isOfInput ? "the first input" : "your character";
  if (isOfInput && stat === "quantity" && comparison === "exactly") return stackWords(value, value);
  const visible = NOUNS.has(stat) ? undefined : asTooltipHasIt(data, test);
  if (visible) return `Only if ${holder} ${visible}`;
  const noun = NOUNS.get(stat) ?? `hidden "${spacedName(data.stat(stat)?.get("stat") ?? stat)}" value`;
  return `Only if ${holder}'s ${part}${noun} is ${comparison === "exactly" ? "" : `${comparison} `}${value}`;
}

/** "item_corruptedDummy" gives "corrupted dummy". */
const spacedName = (stat: string): string =>
  stat
    .replace(/^item_(?=\D)/i, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ")
    .toLowerCase();

/** The test in terms of a line that the player can see. Undefined where no line tells whether it holds. */
function asTooltipHasIt(data: GameData, { stat, comparison, value }: StatTest): string | undefined {
  if (!data.stat(stat)?.integer("descfunc")) return undefined;
  const lineAt = (amount: number): string =>
    linesOfStats(data, [{ name: stat, param: 0, value: exactly(amount) }])
      .map(plainText)
      .join(" ");
  const [one, two] = [lineAt(1), lineAt(2)];
  const label = labelOf(one, two);
  if (label === "") return undefined;
  const isAdjective = /^\p{L}+(ed|ble)$/u.test(label);
  const [present, absent] = isAdjective ? [`is ${label}`, `is not ${label}`] : [`has "${label}"`, `has no "${label}"`];
  if (value === 0 && (comparison === "exactly" || comparison === "at most")) return absent;
  if (comparison === (value === 0 ? "not" : value === 1 && "at least")) return present;
  if (one === two || value === 0) {
    // A line without a number is that of a flag, which is 0 or 1.
    return value === 1 && comparison !== "at most" ? (comparison === "not" ? absent : present) : undefined;
  }
  const line = `"${lineAt(value)}"`;
  const wordings = {
    "at least": `has ${line} or more`,
    "at most": `has ${line} or less`,
    not: `does not have ${line}`,
    exactly: `has ${line}`,
  };
  return wordings[comparison];
}

/** What a line is about, from how it reads at 1 and at 2: "Upgrades: 1 / 6" gives "Upgrades". */
function labelOf(one: string, two: string): string {
  const label = one === two ? one : one.replace(/[+-]?\d+%?(?: ?\/ ?\d+)?(?: to)?/, "");
  return label.replace(/^[\s:*]+|[\s:*]+$/g, "").replace(/\s+/g, " ");
}
