import { InputError } from "../errors.js";
import type { Difficulty, MonsterKind } from "../game/drops.js";
import type { Mod } from "../mod/mod.js";
import type { GameRow } from "../mod/table/game-table.js";
import { didYouMean } from "../text/suggest.js";
import { listOf, listSome } from "../text/terminal.js";
import { CLASS_TABLE } from "../tooltip/drops/classes.js";
import { Drops, type Drop, type Party, type Source } from "../tooltip/drops/index.js";
import { classCellOf } from "../tooltip/drops/sources.js";
import { GameData } from "../tooltip/game-data.js";

export interface DropOptions extends Party {
  difficulty?: Difficulty | undefined;
  /** Which of a monster's treasure classes; or "class", for a class that has a monster's name. */
  kind?: MonsterKind | "class" | undefined;
  /** The monster's. */
  level?: number | undefined;
  language?: string | undefined;
}

export interface DropReport {
  source: Source;
  /** The likeliest first. */
  drops: Drop[];
  notices: string[];
}

/** `name` is an `Id` of monstats.txt, a `Superunique`, a treasure class, or the name that a player sees. */
export function dropsOf(mod: Mod, name: string, options: DropOptions = {}): DropReport {
  const data = new GameData(mod, { language: options.language });
  const drops = new Drops(data);
  if (!data.has(CLASS_TABLE))
    throw new InputError(`drop chances need ${listOf(drops.missingTables, "and")}. ${FALLBACK_ADVICE}`);
  // A damaged table must not pass for a name that is not there.
  for (const table of [CLASS_TABLE, "monstats", "superuniques"]) mod.readableTable(table);

  const notices: string[] = [];
  const source = findSource(mod, drops, name, options, notices);
  const found = drops.of(source, options);
  if (mod.unreadable[0]) throw mod.unreadable[0];
  if (source.isLevelGuessed)
    notices.push(`${source.name} has the level of its area, and no table says which that is. Give it with --level.`);
  if (drops.missingTables.length > 0)
    notices.push(`Without ${listOf(drops.missingTables, "and")}, chances are missing or wrong. ${FALLBACK_ADVICE}`);
  notices.push(...[...drops.reachedBy(source)].flatMap(({ faults }) => faults));
  return { source, drops: found, notices };
}

const FALLBACK_ADVICE = "Give --fallback a folder with the game's own tables.";

const keyOf = (row: GameRow): string => row.get(row.owner.name === "monstats" ? "id" : "superunique");

/** Most bosses have a class of their own name, for Normal. Whoever types that name means the boss. */
function findSource(mod: Mod, drops: Drops, name: string, options: DropOptions, notices: string[]): Source {
  const { difficulty = "normal", kind = "normal", level } = options;
  const monsters = kind === "class" ? [] : [...mod.rows("superuniques"), ...mod.rows("monstats")];
  const isCalled = (text: string): boolean => text !== "" && text.toLowerCase() === name.trim().toLowerCase();
  const byKey = monsters.findLast((row) => keyOf(row) === name) ?? monsters.find((row) => isCalled(keyOf(row)));
  const namesakes = byKey ? [byKey] : monsters.filter((row) => isCalled(drops.sources.nameOf(row)));
  if (kind !== "class" && namesakes.length > 0) {
    const row = namesakes.find((each) => classCellOf(each, difficulty, kind)) ?? namesakes[0]!;
    const others = namesakes.filter((other) => other !== row).map((other) => `"${keyOf(other)}"`);
    if (others.length > 0) notices.push(`This is "${keyOf(row)}". Others of that name: ${listSome(others)}.`);
    const [source, cell] = [
      drops.sources.ofMonster(row, difficulty, { kind, level }),
      classCellOf(row, difficulty, kind),
    ];
    if (cell && !source.treasure) notices.push(`${row.owner.path}:${row.line}: "${cell}" is no treasure class.`);
    return source;
  }
  const treasure = drops.classes.named(name);
  if (treasure) return drops.sources.ofClass(treasure, difficulty, level);
  const known = [
    ...monsters.flatMap((row) => [drops.sources.nameOf(row), keyOf(row)]),
    ...mod.distinct(CLASS_TABLE, "treasure class"),
  ];
  const sought = kind === "class" ? "treasure class" : "monster, super unique or treasure class";
  throw new InputError(`no ${sought} is called "${name}".${didYouMean(name, known)}`);
}
