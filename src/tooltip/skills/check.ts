// What can never be right on a skill's card, whatever the mod means by it.
import type { SkillEffect } from "./index.js";

const RAW_TEMPLATE = /%\+?[dius]\b|%%/;
const RANGE = /(?<![\d.-])(\d+(?:\.\d+)?)-(\d+(?:\.\d+)?)/g;

/** For the mod's author. `levels` are those that `effect` was made for. */
export function cardFaults({ description, lines, faults }: SkillEffect, levels: readonly number[]): string[] {
  const raw = [...description, ...lines.flatMap(({ texts }) => texts)].find((text) => RAW_TEMPLATE.test(text));
  const isBackwards = (value: string): boolean => [...value.matchAll(RANGE)].some(([, from, to]) => +to! < +from!);
  const backwards = lines.flatMap(({ values, texts }) => {
    const at = values.findIndex(isBackwards);
    return at < 0 ? [] : `"${texts[at]}", at level ${levels[at]}, ends below its start`;
  });
  // One skill may well give another two bonuses.
  const labels = lines.filter(({ part }) => part !== "synergy").map(({ label }) => label.toLowerCase());
  const twice = new Set(labels.filter((label, at) => labels.indexOf(label) !== at));
  return [
    ...faults,
    ...(raw === undefined ? [] : [`"${raw}" has a placeholder that nothing fills`]),
    ...backwards,
    ...[...twice].map((label) => `two lines are called "${label}"`),
  ];
}
