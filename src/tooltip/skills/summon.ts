// What a skill's summoned monster is like, on Normal.
import type { GameRow } from "../../mod/table/game-table.js";
import type { Caster } from "./caster.js";
import { grantedStats, raised } from "./words.js";

/** Without `noRatio`, the table gives only a percentage of what a monster of its level has. */
function summonOf(caster: Caster): GameRow | undefined {
  const monster = caster.data.mod.rowWith("monstats", "id", caster.skill.get("summon"));
  if (!monster?.integer("noratio")) return void caster.unknown("the summoned monster");
  caster.needs.isForNormal = true;
  return monster;
}

export function summonLife(caster: Caster, percent: number, more: number): number {
  const monster = summonOf(caster);
  return monster ? raised(Math.trunc((monster.integer("minhp") + monster.integer("maxhp")) / 2), percent) + more : NaN;
}

/** The least and most of its first attack. */
export function plainSummonDamage(caster: Caster): [number, number] {
  const monster = summonOf(caster);
  caster.read.add("physical");
  return monster ? [monster.integer("a1mind"), monster.integer("a1maxd")] : [NaN, NaN];
}

/** With the stats that the skill gives it. */
export function summonDamage(caster: Caster): [number, number] {
  const granted = (...names: string[]): number =>
    grantedStats(caster.skill)
      .filter(({ stat }) => names.includes(stat))
      .reduce((sum, { formula }) => sum + caster.formula(formula), 0);
  const [[min, max], percent] = [plainSummonDamage(caster), granted("damagepercent")];
  return [
    raised(min + granted("item_normaldamage", "mindamage"), percent),
    raised(max + granted("item_normaldamage", "maxdamage"), percent),
  ];
}
