// The description functions of itemstatcost.txt. Resurrected's strings have placeholders for their values;
// most legacy strings have none, and the function says how the value looks and `descval` where it goes.
import type { GameRow } from "../mod/table/game-table.js";
import { COLOR } from "./color.js";
import {
  bracketed,
  exactly,
  format,
  hasPlaceholder,
  mapRange,
  rangeText,
  words,
  type Argument,
  type Range,
} from "./format.js";
import type { GameData } from "./game-data.js";
import { positionIn, withValueOf } from "./stand-ins.js";
import { FRAMES_PER_SECOND, TAB_STRIDE, valueAtLevel, type Stat } from "./stat.js";

interface Subject {
  data: GameData;
  stat: Stat;
  value: Range;
  /** The key of the string for a value of this sign. */
  key: string;
  /** `descval`: 0 hides the value, 1 puts it before the text and 2 after. */
  position: number;
}

type Describe = (subject: Subject) => string;

const MOST_CHOICES_LISTED = 3;
const TIMES_OF_DAY = [
  ["ModStre9e", "(Increases During Daytime)"],
  ["ModStre9g", "(Increases Near Dusk)"],
  ["ModStre9d", "(Increases During Nighttime)"],
  ["ModStre9f", "(Increases Near Dawn)"],
] as const;

/** A string that is a template in every version. If it is missing, its key is shown with the values. */
function filled({ data, key }: Pick<Subject, "data" | "key">, ...values: Argument[]): string {
  const template = data.template(key);
  return format(key === "" || data.hasTemplate(key) ? template : words(template, ...values.map(() => "%s")), ...values);
}

/** A string that places its value itself, if it has one. */
function selfContained(subject: Subject, value: Range): string {
  const { data, key } = subject;
  const standIn = data.standIns.get(key);
  return standIn ? format(withValueOf(standIn, data.template(key)), value) : filled(subject, value);
}

/** A value beside its text. `layout` is how a legacy string's value looks, such as "%+d%%". */
function beside(layout: string, convert = (value: number): number => value): Describe {
  return ({ data, key, position, value }) => {
    const [text, shown] = [data.template(key), mapRange(value, convert)];
    if (hasPlaceholder(text)) return format(text, shown);
    const [label, number] = [format(text), format(layout, shown)];
    if (position === 0) return key === "" || data.hasTemplate(key) ? label : words(label, number);
    return position === 1 ? words(number, label) : words(label, number);
  };
}

const [signed, percent, bare, signedPercent] = [beside("%+d"), beside("%d%%"), beside("%d"), beside("%+d%%")];
const outOf128 = beside("%d%%", (value) => Math.trunc((value * 100) / 128));
const isRandom = ({ param, lastParam }: Stat): boolean => lastParam !== undefined && lastParam !== param;

/** Mods describe effects in the name of a skill or monster, so a name of several lines stays whole. */
function severalLines(data: GameData, key = ""): string | undefined {
  const text = data.text.find(key);
  return text?.includes("\n") ? text : undefined;
}

function skillOf({ data, stat }: Subject): string {
  if (isRandom(stat)) return "a random skill";
  return severalLines(data, data.skillNameKey(stat.param)) ?? data.skillName(stat.param);
}

const repairs: Describe = (subject) => {
  const frames = mapRange(subject.value, (rate) => Math.trunc((100 * FRAMES_PER_SECOND) / Math.max(rate, 1)));
  if (frames.max <= 30) return filled(subject, 1);
  const seconds = mapRange(frames, (count) => Math.round(count / FRAMES_PER_SECOND));
  return subject.data.phrase("ModStre9u", "Repairs %d durability in %d seconds", 1, seconds);
};

const classSkills: Describe = (subject) => {
  if (isRandom(subject.stat)) return format("%+d to the Skill Levels of a random class", subject.value);
  const key = subject.data.mod.numbered("charstats")[Number(subject.stat.param)]?.get("strallskills");
  return signed({ ...subject, key: key || subject.key, position: subject.position || 1 });
};

const skillTab: Describe = ({ data, stat, value }) => {
  if (isRandom(stat)) return format("%+d to a random skill tab", value);
  const playerClass = data.mod.numbered("charstats")[Math.floor(Number(stat.param) / TAB_STRIDE)];
  const key = playerClass?.get(`strskilltab${(Number(stat.param) % TAB_STRIDE) + 1}`);
  if (!playerClass || !key) return format("%+d to skill tab %d", value, stat.param);
  return words(filled({ data, key }, value), data.template(playerClass.get("strclassonly")));
};

const byTime =
  (describe: Describe): Describe =>
  (subject) => {
    const [key, english] = TIMES_OF_DAY[Number(subject.stat.param)] ?? TIMES_OF_DAY[0];
    const note = subject.data.text.find(key) ?? english;
    return hasPlaceholder(note) ? format(note, describe(subject)) : words(describe(subject), note);
  };

const versusMonsterType: Describe = (subject) => {
  const { data, stat } = subject;
  const type = data.mod.rowMeant("monsterType", stat.param);
  const key = type?.get("strplur");
  return words(signedPercent(subject), key ? data.text.get(key) : type?.get("type") || String(stat.param));
};

const withMonster: Describe = (subject) => {
  const { data, stat, key, value } = subject;
  const nameKey = data.mod.rowMeant("monster", stat.param)?.get("namestr");
  const monster = nameKey ? (severalLines(data, nameKey) ?? data.name(nameKey)) : `monster ${stat.param}`;
  return hasPlaceholder(data.template(key)) ? filled(subject, value, monster) : words(percent(subject), monster);
};

const charges: Describe = (subject) => {
  const { data, stat, key, value } = subject;
  const level = stat.skillLevel ?? exactly(1);
  const counts = [bracketed(value), bracketed(stat.maxCharges ?? value)];
  // The legacy string holds only the counts.
  if (/%[s\d]/.test(data.template(key))) return filled(subject, level, skillOf(subject), ...counts);
  return words(data.phrase("ModStre10b", "Level %d", level), skillOf(subject), filled(subject, ...counts));
};

/** Legacy has no string for a bonus to one skill: the code builds it round the word "to". */
function skillBonus(subject: Subject, classOnly: string): string {
  const { data, key, value } = subject;
  const template = data.template(key);
  if (hasPlaceholder(template)) return format(template, value, skillOf(subject), classOnly).trim();
  return words(rangeText(value, "+"), data.phrase("ItemStast1k", "to"), skillOf(subject), classOnly);
}

const classSkill: Describe = (subject) => {
  const { data, stat } = subject;
  const [first, last] = [stat.param, stat.lastParam ?? stat.param].map((id) => data.skill(id)?.get("charclass"));
  return skillBonus(subject, first && first === last ? data.classOnly(first) : "");
};

/** By `descfunc`. 6 to 10 differ from 1 to 5 only in having a second string, which any function may add. */
const FUNCTIONS: Record<number, Describe> = {
  1: signed,
  2: percent,
  3: bare,
  4: signedPercent,
  5: outOf128,
  6: signed,
  7: percent,
  8: signedPercent,
  9: bare,
  10: outOf128,
  11: repairs,
  12: (subject) => signed(subject.value.max === 1 ? { ...subject, position: 0 } : subject),
  13: classSkills,
  14: skillTab,
  15: (subject) => filled(subject, subject.value, subject.stat.skillLevel ?? 1, skillOf(subject)),
  16: (subject) => filled(subject, subject.value, skillOf(subject)),
  17: byTime(signed),
  18: byTime(signedPercent),
  19: (subject) => selfContained(subject, subject.value),
  20: beside("%+d%%", (value) => -value),
  21: beside("%+d", (value) => -value),
  22: versusMonsterType,
  23: withMonster,
  24: charges,
  27: classSkill,
  28: (subject) => skillBonus(subject, ""),
  29: (subject) => selfContained(subject, subject.value.max < 0 ? mapRange(subject.value, Math.abs) : subject.value),
};

const DESCRIPTION_COLUMNS = {
  own: { func: "descfunc", position: "descval", positive: "descstrpos", negative: "descstrneg", second: "descstr2" },
  group: { func: "dgrpfunc", position: "dgrpval", positive: "dgrpstrpos", negative: "dgrpstrneg", second: "dgrpstr2" },
};

/** One stat in words: its own, or those for its whole group. */
export function describeStat(
  data: GameData,
  stat: Stat,
  row: GameRow,
  columns: "own" | "group",
  level?: number,
): string {
  const names = DESCRIPTION_COLUMNS[columns];
  const value = valueAtLevel(data, stat, level);
  const key = (value.min < 0 && value.max <= 0 && row.get(names.negative)) || row.get(names.positive);
  const describe = FUNCTIONS[row.integer(names.func)] ?? signed;
  const position = row.get(names.position) === "" ? positionIn(data.standIns.get(key)) : row.integer(names.position);
  const choices = choicesOf(stat).map((choice) => describe({ data, stat: choice, value, key, position }));
  const text = choices.length > 1 ? [...new Set(choices)].join(" or ") : choices[0]!;
  const second = row.get(names.second) && format(data.template(row.get(names.second)));
  const rate = level === undefined ? rateNote(data, stat) : "";
  return second || rate ? words(text, second, rate) : text;
}

function choicesOf(stat: Stat): Stat[] {
  const first = Number(stat.param);
  const count = (stat.lastParam ?? first) - first + 1;
  if (!(count > 1 && count <= MOST_CHOICES_LISTED)) return [stat];
  return Array.from({ length: count }, (_, index) => ({ ...stat, param: first + index, lastParam: undefined }));
}

function rateNote(data: GameData, { name, value }: Stat): string {
  const divisor = data.statFacts(name).perLevelDivisor;
  if (divisor === undefined) return "";
  const rate = mapRange(value, (amount) => Number((amount / divisor).toFixed(3)));
  return `${COLOR.gray}[${rangeText(rate)} ${data.phrase("ModStre10c", "Per Level")}]`;
}
