// The lines of skilldesc.txt. Each names a function by its number, two strings and two formulas.
// Resurrected's strings hold the whole line, as its data guide tells. In legacy, the function lays the line out.
import type { GameRow } from "../../mod/table/game-table.js";
import { format, formatWith, hasPlaceholder } from "../format.js";
import { FRAMES_PER_SECOND } from "../stat.js";
import type { Caster } from "./caster.js";
import { elementOf, manaOf, tenths } from "./figures.js";
import { figure, signed, span } from "./line.js";
import { plainSummonDamage, summonDamage, summonLife } from "./summon.js";
import { FRACTIONS, raised, whole } from "./words.js";

interface Line {
  caster: Caster;
  /** The strings. */
  A: string;
  B: string;
  /** The formulas' values. */
  a: number;
  b: number;
  /** Resurrected's strings are missing in a mod that leaves them to the game; then A and B are only keys. */
  isKey: boolean;
}

/** A falsy result is a line that the game leaves out. */
type Layout = (line: Line) => string | false | 0 | undefined;

const MANA_COST_KEY = "StrSkill3";

const text = ({ caster }: Line, key: string, english: string): string => caster.data.text.find(key) ?? english;

function fill({ isKey }: Line, template: string, ...values: (number | string)[]): string {
  const shown = (value: number | string, plus = ""): string =>
    typeof value === "string" ? value : plus ? signed(value) : figure(value);
  if (isKey) return [template, values.map((value) => shown(value)).join(" / ")].filter(Boolean).join(": ");
  return formatWith(template, (argument, plus) => shown(values[argument] ?? "", plus));
}

function seconds(line: Line, frames: number): string {
  const count = tenths(frames / FRAMES_PER_SECOND);
  return figure(count) + (count === 1 ? text(line, "StrSkill15", " second") : text(line, "StrSkill16", " seconds"));
}

function yards(line: Line, subtiles: number): string {
  const count = Math.max(1, tenths((subtiles * 2) / 3));
  return figure(count) + (count < 2 ? text(line, "StrSkill36", " yard") : text(line, "StrSkill26", " yards"));
}

const percent = (line: Line): string => text(line, "StrSkill23", " percent");
const perSecond = (line: Line): string => text(line, "StrSkill34", " per second");
const lasting = (line: Line, label: string, frames: number): string | false =>
  frames !== 0 && label + seconds(line, frames);

function elementLabel(line: Line): string {
  const [name, key] = elementOf(line.caster) ?? [];
  return key ? text(line, key, `${name} Damage: `) : text(line, "StrSkill4", "Damage: ");
}

/** The skill's elemental damage, over some frames. */
const elemental = ({ caster }: Line, frames = 1): string =>
  span(whole(caster.value("enms") * frames), whole(caster.value("exms") * frames));
const ofMissile = ({ caster }: Line, frames = 1): string =>
  span(whole(caster.value("m1eo") * frames), whole(caster.value("m1ey") * frames));
const missileOf = ({ caster }: Line): GameRow | undefined => caster.missile(caster.description!.get("descmissile1"));

/** Resurrected's string has the whole line. In legacy there is none, and the line begins with `label`. */
const withRange = (line: Line, label: string, [min, max]: readonly [number, number]): string =>
  hasPlaceholder(line.A) ? fill(line, line.A, min, max) : label + span(min, max);
const summonLine: Layout = (line) => withRange(line, text(line, "StrSkill4", "Damage: "), summonDamage(line.caster));

/** A quotient, with one string for exactly 1 and another, if there is one, for the rest. */
function counted(line: Line, value: number): string {
  const count = tenths(value / (line.b || 1));
  return fill(line, count === 1 || !line.B || line.isKey ? line.A : line.B, count);
}

const NUMBER_SLOT = /%\+?[diu\d]/;
const isWholeLine = ({ A, isKey, b }: Line): boolean => hasPlaceholder(A) || (isKey && b !== 0);
const unlessZero =
  (layout: Layout): Layout =>
  (line) =>
    line.a !== 0 && layout(line);
const unlessNone =
  (layout: Layout): Layout =>
  (line) =>
    (line.a !== 0 || line.b !== 0) && layout(line);
const elementalLine: Layout = (line) => line.caster.value("exms") !== 0 && elementLabel(line) + elemental(line);
/** A figure of nothing, as from a synergy without a point in it, is not worth a line. A string may also have no figure. */
const unlessBlank =
  (layout: Layout): Layout =>
  (line) =>
    (line.a !== 0 || line.b !== 0 || !(line.isKey || NUMBER_SLOT.test(line.A))) && layout(line);
const filledIn = unlessBlank((line) => fill(line, line.A, line.a));
const nothing: Layout = () => false;

const LAYOUTS: Record<number, Layout> = {
  1(line) {
    const [cost, key] = [manaOf(line.caster), line.caster.description!.get("str mana")];
    return cost !== 0 && text(line, key, "Mana Cost: ") + figure(cost);
  },
  2: unlessZero(({ A, a, B }) => A + signed(a) + B),
  3: unlessZero(({ A, a, B }) => A + figure(a) + B),
  4: unlessZero(({ A, a }) => A + signed(a)),
  5: unlessZero(({ A, a }) => A + figure(a)),
  6: unlessZero(({ A, a }) => signed(a) + A),
  7: unlessZero(({ A, a }) => figure(a) + A),
  8(line) {
    const bonus = line.caster.value("toht");
    return bonus !== 0 && text(line, "StrSkill10", "To Attack Rating: ") + signed(bonus) + percent(line);
  },
  9(line) {
    const [min, max] = ["pnma", "pxma"].map((word) => raised(line.caster.value(word), line.a) + line.b);
    return max !== 0 && line.A + text(line, "StrSkill4", "Damage: ") + span(min!, max!);
  },
  10: elementalLine,
  11(line) {
    const type = line.caster.skill.get("etype");
    const label =
      type === "cold" ? text(line, "StrSkill13", "Cold Length: ") : text(line, "StrSkill14", "Poison Length: ");
    return ["cold", "pois"].includes(type) && lasting(line, label, line.caster.value("edln"));
  },
  12: (line) => lasting(line, line.B + (line.A || text(line, "StrSkill20", "Duration: ")), line.a),
  13(line) {
    const life = summonLife(line.caster, line.a, line.b);
    return line.A ? fill(line, line.A, life) : text(line, "StrSkill42", "Life: ") + figure(life);
  },
  14(line) {
    const frames = line.caster.value("edln");
    const lines = [
      elementLabel(line) + elemental(line, frames),
      text(line, "StrSkill63", "over ") + seconds(line, frames),
    ];
    return (line.caster.data.text.hasJson ? lines : lines.reverse()).join("\n");
  },
  15: ({ A, B }) => `${A}: ${B}`,
  16: (line) => `${line.A}${figure(tenths(line.a / FRAMES_PER_SECOND))}-${seconds(line, line.b)}`,
  17: unlessNone((line) => line.B + line.A + span(line.a, line.b) + perSecond(line)),
  18: ({ A }) => format(A),
  19: (line) => line.B + line.A + yards(line, line.a),
  20: unlessZero((line) => line.A + signed(line.a) + percent(line) + line.B),
  21: unlessZero((line) => line.A + figure(line.a) + percent(line) + line.B),
  22: (line) => elementLabel(line) + ofMissile(line, 3 * FRAMES_PER_SECOND) + perSecond(line),
  23: (line) => lasting(line, line.A, line.caster.value("m1rn")),
  24: (line) => line.B + line.A + elemental(line),
  25: ({ A, B }) => A + B,
  26: (line) => elementLabel(line) + elemental(line, FRAMES_PER_SECOND) + perSecond(line),
  27: (line) => elementLabel(line) + elemental(line, 3 * FRAMES_PER_SECOND) + perSecond(line),
  28: (line) => text(line, "StrSkill18", "Radius: ") + yards(line, missileOf(line)?.integer("param1") ?? 0),
  29(line) {
    const range = line.caster.word(missileOf(line), line.caster.level - 1, "rang");
    return figure(Math.trunc((range * 2) / 3)) + text(line, "StrSkill26", " yards");
  },
  30(line) {
    const { caster } = line;
    return lasting(
      line,
      line.A,
      caster.word(caster.missile(missileOf(line)?.get("submissile1") ?? ""), caster.level, "rang"),
    );
  },
  31(line) {
    line.caster.needs.isForNormal = true;
    const frames = Math.trunc(
      line.a / (line.caster.data.mod.numbered("difficultylevels")[0]?.integer("aicursedivisor") || 1),
    );
    return isWholeLine(line) ? counted(line, frames) : lasting(line, line.A, frames);
  },
  32: unlessZero((line) => line.A + line.B + signed(line.a) + percent(line)),
  33: ({ A, B, caster }) => caster.level > 1 && A + B,
  34: summonLine,
  35: ({ A, a, b }) => `${A}: ${span(a, b)}`,
  36: unlessZero((line) =>
    isWholeLine(line) ? counted(line, line.a) : figure(line.a) + (line.a === 1 ? line.A : line.B),
  ),
  37: (line) => line.A + yards(line, line.a / 2),
  38: unlessNone(({ A, a, b, B }) => A + span(a, b) + B),
  39: summonLine,
  40: (line) => fill(line, line.A, line.B),
  41(line) {
    const [min, max] = plainSummonDamage(line.caster);
    return withRange(line, elementLabel(line), [min + line.a, max + line.b]);
  },
  42: unlessNone(({ A, a, b, B }) => `${A}: ${signed(a)}.${figure(Math.abs(b))} ${B}`),
  43: unlessNone(({ A, a, b, B }) => A + span(tenths(a / FRACTIONS), tenths(b / FRACTIONS)) + B),
  46: (line) => line.b !== 0 && fill(line, line.A, line.B),
  47: unlessNone(({ A, a, b }) => A + span(a, b)),
  48: elementalLine,
  49: ({ A, caster }) => `${A} +${span(caster.value("pnma"), caster.value("pxma"))}`,
  50: (line) => line.A + ofMissile(line),
  51: filledIn,
  52: unlessNone(({ A, a, b, B }) => `${A}+${span(a, b)}${B}`),
  // How many scrolls the character has.
  53: nothing,
  54: nothing,
  55: nothing,
  56: nothing,
  57: (line) => lasting(line, `${line.A}+`, line.a),
  58: unlessNone(({ A, a, b, B }) => `${A}${B}+${span(a, b)}`),
  59: unlessNone((line) => line.B + line.A + span(line.a, line.b) + perSecond(line)),
  60: unlessZero(({ A, a, B }) => A + signed(tenths(a / FRACTIONS)) + B),
  61: unlessZero(({ A, a, B }) => A + figure(tenths(a / FRACTIONS)) + B),
  62: unlessNone(({ A, a, b, B }) => A + B + span(a, b)),
  63: unlessZero(({ A, a, B }) => `${A && `${A}: `}${signed(a)}% ${B}`),
  66: filledIn,
  67: unlessZero(({ A, a, B }) => `${A && `${A}: `}${signed(a)} ${B}`),
  68: unlessZero(({ A, a, B }) => figure(a) + A + B),
  70: unlessZero(({ A, a, B }) => A + B + signed(a)),
  71: (line) => `${line.A}: ${fill(line, line.B, line.a)}`,
  72: unlessZero(({ A, a, b }) => `${signed(a)}/${figure(b)} ${A}`),
  73: unlessZero(({ A, a, b }) => `${figure(a)}/${figure(b)} ${A}`),
  74: filledIn,
  75: unlessBlank((line) => fill(line, line.A, line.a, line.b)),
  76: unlessBlank((line) => fill(line, line.A, line.B, line.a)),
  77: unlessBlank((line) => fill(line, line.A, line.B, line.a, line.b)),
  78: ({ B }) => format(B),
  79: (line) => fill(line, line.A, line.B, tenths(line.a / (line.b || 1))),
};

/** `block` is "desc", "dsc2" or "dsc3". "" where the game shows no line. The text may hold colour codes, line breaks and marked figures. */
export function describeLine(caster: Caster, block: string, nth: number): string {
  const cell = (column: string): string => caster.description!.get(`${block}${column}${nth}`);
  const { text: strings } = caster.data;
  const keys = ["texta", "textb"].map(cell);
  const [A = "", B = ""] = keys.map((key) => key && strings.get(key));
  // Where the game's own strings are there, a key without one is a slip.
  const slip = keys.find((key) => key && strings.find(key) === undefined);
  if (slip && strings.find(MANA_COST_KEY) !== undefined) {
    caster.fault(`"${slip}" is not a string`);
    return "";
  }
  const faults = caster.faultCount;
  const [a = 0, b = 0] = ["calca", "calcb"].map((column) => caster.formula(cell(column)));
  const line = { caster, A, B, a, b, isKey: A !== "" && strings.find(cell("texta")) === undefined };
  // A mod's own engine may have more functions. Their formulas still tell what changed.
  const layout = LAYOUTS[Number(cell("line"))] ?? (() => fill({ ...line, isKey: true }, format(A + B), a, b));
  const laidOut = layout(line) || "";
  return caster.faultCount > faults && laidOut.includes(figure(NaN)) ? "" : laidOut;
}
