import type { GameRow } from "../mod/table/game-table.js";
import { remember } from "../util/remember.js";
import { COLOR, displayLines } from "./color.js";
import { DAMAGE_PAIRS, isRepeatedDamage } from "./damage.js";
import { describeStat } from "./describe-stat.js";
import { format, isSame, rangeText, words } from "./format.js";
import type { GameData } from "./game-data.js";
import { combineStats, ETHEREAL, rollOf, SOCKETS, valueAtLevel, type Stat } from "./stat.js";

const PAIR_OF_STAT = new Map(DAMAGE_PAIRS.flatMap((pair) => [pair.low, pair.high].map((name) => [name, pair])));

/** Stats in words, in the game's order. */
export function linesOfStats(data: GameData, given: readonly Stat[], level?: number): string[] {
  const stats = combineStats(given).filter(({ value }) => value.min !== 0 || value.max !== 0);
  const pending = new Set(inDisplayOrder(data, stats).filter((stat) => !isRepeatedDamage(stat, stats)));
  const lines: string[] = [];
  for (const stat of pending) {
    const joint = damageLine(data, stat, stats) ?? groupLine(data, stat, stats, level);
    for (const covered of joint?.covers ?? []) pending.delete(covered);
    lines.push(...(joint ? displayLines(joint.text) : ownLines(data, stat, level)));
  }
  return lines;
}

/** One line that speaks for several stats. */
interface JointLine {
  text: string;
  covers: Stat[];
}

/** Highest priority first; among equals the later stat, then the later skill. Sockets close the tooltip. */
function inDisplayOrder(data: GameData, stats: readonly Stat[]): Stat[] {
  const ranked = stats.map((stat) => {
    const { row, priority } = data.statFacts(stat.name);
    return {
      stat,
      priority: stat.name === SOCKETS ? -2 : priority,
      id: row?.number ?? 0,
      param: Number(stat.param) || 0,
    };
  });
  return ranked.sort((a, b) => b.priority - a.priority || b.id - a.id || b.param - a.param).map(({ stat }) => stat);
}

function damageLine(data: GameData, { name }: Stat, stats: readonly Stat[]): JointLine | undefined {
  const pair = PAIR_OF_STAT.get(name);
  if (!pair) return undefined;
  const [low, high] = [pair.low, pair.high].map((wanted) => stats.find((stat) => stat.name === wanted));
  if (!low || !high) return undefined;
  const text = pair.join(data, low.value, high.value, stats);
  return text === undefined ? undefined : { text, covers: [low, high] };
}

/** A group such as all resistances has one line when every stat in it has the same value. */
function groupLine(data: GameData, stat: Stat, stats: readonly Stat[], level?: number): JointLine | undefined {
  const { row, isGrouped } = data.statFacts(stat.name);
  if (!row || !isGrouped) return undefined;
  const members = data.mod.rowsWith("itemstatcost", "dgrp", row.get("dgrp"));
  const isEqual = (other: Stat): boolean => isSame(other.value, stat.value) && rollOf(other) === rollOf(stat);
  const statOf = (member: GameRow): Stat | undefined =>
    stats.find((other) => other.name === member.get("stat").toLowerCase() && isEqual(other));
  const covers = members.map(statOf).filter((member) => member !== undefined);
  return covers.length === members.length ? { text: describeStat(data, stat, row, "group", level), covers } : undefined;
}

function ownLines(data: GameData, stat: Stat, level?: number): string[] {
  if (level !== undefined) return displayLines(singleLine(data, stat, level));
  return data.knownLines.get(stat) ?? remember(data.knownLines, stat, () => displayLines(singleLine(data, stat)));
}

/** "" for a stat that the game keeps hidden. */
function singleLine(data: GameData, stat: Stat, level?: number): string {
  const { row, func } = data.statFacts(stat.name);
  if (row && func) return describeStat(data, stat, row, "own", level);
  const custom = data.ownWords(`hiddenItemProperties.${stat.name}`);
  if (custom !== undefined) return format(custom, valueAtLevel(data, stat, level));
  if (stat.name === ETHEREAL) return data.phrase("strethereal", "Ethereal (Cannot be Repaired)");
  if (stat.name === SOCKETS) return data.phrase("Socketable", "Socketed (%d)", stat.value);
  return row ? "" : COLOR.gray + words(stat.name, String(stat.param || ""), rangeText(stat.value));
}
