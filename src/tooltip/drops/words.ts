import type { Difficulty } from "../../game/drops.js";

export const difficultyName = (difficulty: Difficulty): string => difficulty[0]!.toUpperCase() + difficulty.slice(1);

/** "9.8%", or "0.042%". Only what is certain is "100%". */
export function percentText(chance: number): string {
  if (chance <= 0 || chance > 1 - 1e-9) return chance <= 0 ? "0%" : "100%";
  const decimals = Math.min(12, Math.max(1, 1 - Math.floor(Math.log10(chance * 100))));
  return `${Math.min(99.9, chance * 100).toFixed(decimals)}%`;
}

/** "9.8%", and below one in a hundred, "1 in 2,381". */
export function chanceText(chance: number): string {
  if (chance >= 0.01 || chance <= 0) return percentText(chance);
  return `1 in ${Math.round(1 / chance)}`.replace(/\B(?=(\d{3})+$)/g, ",");
}
