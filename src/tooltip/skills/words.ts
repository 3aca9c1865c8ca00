// What the words of skillcalc.txt and misscalc.txt stand for (D2MOO, D2Skills.cpp and Units/Missile.cpp).
import type { GameRow } from "../../mod/table/game-table.js";
import { upTo } from "../properties.js";
import { FRAMES_PER_SECOND } from "../stat.js";

/** A skill or a missile at one level. */
export interface Subject {
  row: GameRow;
  level: number;
  /** Works out the formula in one of the row's columns. */
  formula(column: string): number;
}

export type Word = (subject: Subject) => number;

/** Damage and mana are kept in 256ths. */
export const FRACTIONS = 256;

export const whole = (fractions: number): number => Math.floor(fractions / FRACTIONS);
export const raised = (value: number, percent: number): number => value && value + Math.trunc((value * percent) / 100);

/** The last level of each band but the last. A value grows by another amount in each. */
const DAMAGE_BANDS = [8, 16, 22, 28];
const LENGTH_BANDS = [8, 16];

function grown({ row, level }: Subject, start: string, step: string, bands = DAMAGE_BANDS): number {
  return [...bands, Infinity].reduce((sum, last, band) => {
    const levels = Math.min(level, last) - (bands[band - 1] ?? 1);
    return levels > 0 ? sum + levels * row.integer(`${step}${band + 1}`) : sum;
  }, row.integer(start));
}

const shifted = ({ row }: Subject, value: number): number => value * 2 ** row.integer("hitshift");

const damage =
  (start: string, step: string, synergy: string): Word =>
  (subject) =>
    shifted(subject, raised(grown(subject, start, step), subject.formula(synergy)));

/** Unlike the others, a skill's elemental damage takes its synergy after the shift. A least of 1 that never grows takes none. */
const elemental =
  (end: "emin" | "emax"): Word =>
  (subject) => {
    const value = shifted(subject, grown(subject, end, `${end}lev`));
    const isFixed = end === "emin" && value <= FRACTIONS && subject.row.integer("eminlev1") === 0;
    return isFixed ? value : raised(value, subject.formula("edmgsympercalc"));
  };

const length: Word = (subject) =>
  raised(grown(subject, "elen", "elevlen", LENGTH_BANDS), subject.formula("elensympercalc"));

const linear =
  (start: string, step: string): Word =>
  ({ row, level }) =>
    row.integer(start) + (level - 1) * row.integer(step);

/** Rises ever more slowly towards its most. The share is rounded first, which the formula in skillcalc.txt does not show. */
const diminishing =
  (least: string, most: string): Word =>
  ({ row, level }) => {
    const [from, to] = [row.integer(least), row.integer(most)];
    return Math.min(to, from + Math.trunc(((to - from) * Math.trunc((110 * level) / (level + 6))) / 100));
  };

/** Without a point in the skill, these give 0. */
const learnt =
  (word: Word): Word =>
  (subject) =>
    subject.level > 0 ? word(subject) : 0;

const cell =
  (column: string): Word =>
  ({ row }) =>
    row.integer(column);

const formula =
  (column: string): Word =>
  (subject) =>
    subject.formula(column);

const mastery =
  (stat: RegExp): Word =>
  (subject) => {
    const slot = upTo(14).find((nth) => stat.test(subject.row.get(`passivestat${nth}`)));
    return slot === undefined ? 0 : subject.formula(`passivecalc${slot}`);
  };

/** The stats that a skill gives its caster or its summon, in lower case. */
export const grantedStats = (skill: GameRow): { stat: string; formula: string }[] =>
  upTo(14)
    .flatMap((nth) => [
      { stat: skill.get(`aurastat${nth}`).toLowerCase(), formula: skill.get(`aurastatcalc${nth}`) },
      { stat: skill.get(`passivestat${nth}`).toLowerCase(), formula: skill.get(`passivecalc${nth}`) },
    ])
    .filter(({ stat, formula }) => stat && formula);

type Entry = [string, Word];

/** "par9", then "pa10". */
const numbered = (short: string, long: string, count: number, word: (nth: number) => Word): Entry[] =>
  upTo(count).map((nth) => [nth < 10 ? `${short}${nth}` : `${long}${nth}`, word(nth)]);

/** Names for a value in whole points, and in 256ths. */
const scaled = (wholes: string, fractions: string, word: Word): Entry[] => [
  ...wholes.split(" ").map((name): Entry => [name, (subject) => whole(word(subject))]),
  ...fractions.split(" ").map((name): Entry => [name, word]),
];

const manaCost: Word = (subject) => linear("mana", "lvlmana")(subject) * 2 ** subject.row.integer("manashift");

/** By the pair of parameters that they read: 1 and 2, up to 19 and 20. */
const PAIRS = ["12", "34", "56", "78", "91", "21", "43", "65", "87", "92"];

export const SKILL_WORDS: ReadonlyMap<string, Word> = new Map<string, Word>([
  ...numbered("par", "pa", 20, (nth) => cell(`param${nth}`)),
  ...PAIRS.flatMap((pair, nth): Entry[] => {
    const columns = [`param${2 * nth + 1}`, `param${2 * nth + 2}`] as const;
    return [
      [`ln${pair}`, learnt(linear(...columns))],
      [`dm${pair}`, learnt(diminishing(...columns))],
    ];
  }),
  ...upTo(10).map((nth): Entry => [`clc${nth % 10}`, formula(`calc${nth}`)]),
  ...numbered("ast", "as", 6, (nth) => formula(`aurastatcalc${nth}`)),
  ...numbered("pst", "ps", 14, (nth) => formula(`passivecalc${nth}`)),
  ...scaled("edmn enma", "edns enms", learnt(elemental("emin"))),
  ...scaled("edmx exma", "edxs exms", learnt(elemental("emax"))),
  ...scaled("pnma", "pnms", damage("mindam", "minlevdam", "dmgsympercalc")),
  ...scaled("pxma", "pxms", damage("maxdam", "maxlevdam", "dmgsympercalc")),
  ...scaled("mana", "usmc", learnt(manaCost)),
  ["mps", learnt((subject) => whole((manaCost(subject) * FRAMES_PER_SECOND) / 2))],
  ["edln", learnt(length)],
  ["edma", learnt(length)],
  ["lvl", ({ level }) => level],
  [
    "toht",
    learnt((subject) => (subject.row.get("tohitcalc") ? formula("tohitcalc") : linear("tohit", "levtohit"))(subject)),
  ],
  ["math", learnt(mastery(/^passive_mastery_\w+_th$/i))],
  ["madm", learnt(mastery(/^passive_mastery_\w+_dmg$/i))],
  ["macr", learnt(mastery(/^passive_mastery_\w+_crit$/i))],
  ["mapi", learnt(mastery(/^(item|skill)_pierce$/i))],
  ["manc", learnt(mastery(/^passive_mastery_\w*noconsume$/i))],
  ["mair", learnt(mastery(/^passive_mastery_item_req/i))],
  ["len", formula("auralencalc")],
  ["rng", formula("aurarangecalc")],
  ["pets", formula("petmax")],
  ["skpt", formula("skpoints")],
]);

/** A skill's words for its three `descmissile`s: which one, and the missile's own word. */
export const DESCRIBED_MISSILE_WORDS: ReadonlyMap<string, [number, string]> = new Map(
  upTo(3).flatMap((nth) =>
    Object.entries({
      en: "edmn",
      nm: "edmn",
      ex: "edmx",
      xm: "edmx",
      el: "edln",
      rn: "rang",
      eo: "edns",
      ey: "edxs",
    }).map(([end, word]): [string, [number, string]] => [`m${nth}${end}`.replace(/^m3e([oy])/, "me3$1"), [nth, word]]),
  ),
);

const MISSILE_PAIRS = [
  ["sl12", "sd12", "param", 1],
  ["sl34", "sd34", "param", 3],
  ["cl12", "cd12", "cltparam", 1],
  ["cl34", "cd34", "cltparam", 3],
  ["shl1", "shd1", "shitpar", 1],
  ["chl1", "chd1", "chitpar", 1],
  ["dl12", "dd12", "dparam", 1],
] as const;

export const MISSILE_WORDS: ReadonlyMap<string, Word> = new Map<string, Word>([
  ...Object.entries({ par: "param", cpa: "cltparam", hpa: "shitpar", chp: "chitpar", dpa: "dparam" }).flatMap(
    ([name, column]) => numbered(name, name, 5, (nth) => cell(`${column}${nth}`)),
  ),
  ...MISSILE_PAIRS.flatMap(([straight, curved, column, nth]): Entry[] => [
    [straight, linear(`${column}${nth}`, `${column}${nth + 1}`)],
    [curved, diminishing(`${column}${nth}`, `${column}${nth + 1}`)],
  ]),
  ...scaled("edmn", "edns", damage("emin", "minelev", "edmgsympercalc")),
  ...scaled("edmx", "edxs", damage("emax", "maxelev", "edmgsympercalc")),
  ...scaled("damn", "dmns", damage("mindamage", "minlevdam", "dmgsympercalc")),
  ...scaled("damx", "dmxs", damage("maxdamage", "maxlevdam", "dmgsympercalc")),
  ["edln", length],
  ["lvl", ({ level }) => level],
  // Resurrected made Range a formula, and dropped LevRange.
  ["rang", (subject) => subject.formula("range") + subject.level * subject.row.integer("levrange")],
  ["rad", formula("radius")],
  ["scl1", formula("srvcalc1")],
  ["ccl1", formula("cltcalc1")],
]);
