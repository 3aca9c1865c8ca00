// The white lines above an item's properties.
import type { GameRow } from "../mod/table/game-table.js";
import { baseNumbers, levelNeeded, type BaseNumbers, type DamageKind } from "./base-numbers.js";
import { between, bracketed, mapRange, sum, type Range } from "./format.js";
import type { GameData } from "./game-data.js";
import type { Stat } from "./stat.js";

/** What is known of an item that exists, in place of what its base can roll. A line is "" for none. */
interface OwnFacts {
  defense: string;
  durability: string;
  /** The class of the character who has it, such as "sor". */
  wearer?: string | undefined;
}

const DAMAGE_PHRASES: Record<DamageKind, [key: string, english: string]> = {
  thrown: ["strItemStatThrowDamageRange", "Throw Damage: %d to %d"],
  oneHand: ["ItemStats1l", "One-Hand Damage: %d to %d"],
  twoHand: ["ItemStats1m", "Two-Hand Damage: %d to %d"],
};

const HIGHEST_BLOCK = 75;

/** Defense, damage, durability and requirements, with `stats` applied. */
export function baseFacts(
  data: GameData,
  base: GameRow,
  stats: readonly Stat[] = [],
  level = 0,
  own?: OwnFacts,
): string[] {
  const needed = levelNeeded(data, Math.max(level, base.integer("levelreq")), stats, own?.wearer);
  return factLines(data, base, baseNumbers(data, base, stats), needed, own);
}

export function factLines(
  data: GameData,
  base: GameRow,
  numbers: BaseNumbers,
  level: number,
  own?: OwnFacts,
): string[] {
  const { defense, block, damage, speed, durability, dexterity, strength } = numbers;
  const onlyClass = data.onlyClassOf(base);
  return [
    own?.defense ?? (defense && data.phrase("ItemStats1h", "Defense: %d", defense)),
    block && blockLine(data, block, data.playerClass(onlyClass || (own?.wearer ?? ""))),
    ...damage.map(({ kind, least, most }) => data.phrase(...DAMAGE_PHRASES[kind], bracketed(least), bracketed(most))),
    speed !== undefined && speedLine(speed),
    own?.durability ?? (durability && durabilityLine(data, bracketed(durability))),
    onlyClass && data.classOnly(onlyClass),
    dexterity && data.phrase("ItemStats1f", "Required Dexterity: %d", dexterity),
    strength && data.phrase("ItemStats1e", "Required Strength: %d", strength),
    ...levelLines(data, level),
  ].filter((line): line is string => Boolean(line));
}

export const levelLines = (data: GameData, level: number): string[] =>
  level > 1 ? [data.phrase("ItemStats1p", "Required Level: %d", level)] : [];

/** As the game shows it: with the class's own share. Where the class is open, it spans them all. */
function blockLine(data: GameData, block: Range, playerClass: GameRow | undefined): string {
  const line = (chance: Range): string => data.phrase("ItemStats1r", "Chance to Block: %d%%", chance);
  const classes = playerClass ? [playerClass] : data.mod.numbered("charstats").filter((row) => !row.isBlank);
  const shares = classes.map((row) => row.integer("blockfactor"));
  if (shares.length === 0) return `${line(block)}, plus the class's own`;
  const chance = sum(block, between(Math.min(...shares), Math.max(...shares)));
  return line(mapRange(chance, (percent) => Math.min(percent, HIGHEST_BLOCK)));
}

/** The game's "Fast Attack Speed" depends on the class's animations, which no table has. This is the weapon's share. */
function speedLine(speed: number): string {
  return `Attack Speed: ${speed} (${speed === 0 ? "normal" : speed < 0 ? "faster" : "slower"})`;
}

function durabilityLine(data: GameData, durability: string): string {
  return data.phrase("ItemStats1d", `Durability: %d ${data.phrase("ItemStats1j", "of")} %d`, durability, durability);
}
