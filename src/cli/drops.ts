import { DIFFICULTIES, MONSTER_KINDS, MOST_PLAYERS, type MonsterKind } from "../game/drops.js";
import { dropsOf, type DropReport } from "../operations/drops.js";
import { EXIT } from "../platform/process.js";
import { countOf, printable } from "../text/terminal.js";
import { chanceText, difficultyName, type Drop } from "../tooltip/drops/index.js";
import { defineCommand, usageError } from "./support/command.js";
import { choiceFlag, textFlag } from "./support/flags.js";
import { modNamedBy, modOptions } from "./support/mod-options.js";
import { OUTPUT_FLAG, printNotices, printOrWrite } from "./support/output.js";

const KINDS = [...(Object.keys(MONSTER_KINDS) as MonsterKind[]), "class" as const];
const HEADINGS: Record<Drop["quality"], string> = {
  any: "Items, in any quality",
  unique: "Unique items",
  set: "Set items",
};

export const command = defineCommand({
  usage: "drops <source>",
  summary: "Show what a monster or treasure class drops, and how often",
  options: (cli) =>
    modOptions(cli)
      .positional("source", {
        type: "string",
        demandOption: true,
        describe: "A monster, super unique or treasure class, by its name in the tables or in the game",
      })
      .option("difficulty", choiceFlag(DIFFICULTIES, "Of the game (default: normal)"))
      .option("players", textFlag(`How many stand together, 1 to ${MOST_PLAYERS} (default: 1)`))
      .option("magic-find", textFlag("The killer's, in percent (default: 0)"))
      .option("kind", choiceFlag(KINDS, "Which of a monster's drops; class: the treasure class of that name"))
      .option("level", textFlag("The monster's level, in place of what the tables give it"))
      .option("language", textFlag("Language of the game's strings, such as deDE (default: enUS)"))
      .option("format", choiceFlag(["text", "json"], "What to print (default: text)"))
      .option("output", OUTPUT_FLAG)
      .example("$0 drops Mephisto --difficulty hell --magic-find 300", "A boss")
      .example('$0 drops "Act 1 Good"', "A treasure class"),
  run(options) {
    const players = wholeNumber("players", options.players, 1, MOST_PLAYERS) ?? 1;
    const magicFind = wholeNumber("magic-find", options.magicFind, 0, 100_000) ?? 0;
    const level = wholeNumber("level", options.level, 1, 255);
    const report = dropsOf(modNamedBy(options), options.source, { ...options, players, magicFind, level });
    printOrWrite((options.format === "json" ? asJson : asText)(report, players, magicFind), options.output);
    printNotices(report.notices);
    return EXIT.fine;
  },
});

function wholeNumber(flag: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw usageError(`--${flag} takes a whole number from ${least} to ${most}, not "${text}".`);
}

function asJson({ source, drops }: DropReport, players: number, magicFind: number): string {
  const { name, difficulty, level, area, treasure } = source;
  const listed = drops.map(({ item, quality, chance, name, row }) => ({ item, quality, chance, name, line: row.line }));
  const facts = { source: name, difficulty, players, magicFind, level, area, treasureClass: treasure?.name };
  return `${JSON.stringify({ ...facts, drops: listed }, undefined, 2)}\n`;
}

function asText({ source, drops }: DropReport, players: number, magicFind: number): string {
  const { name, difficulty, level, area, treasure, monster } = source;
  const party = `${countOf(players, "player")} and ${magicFind}% magic find`;
  const lines = [
    `${monster ? name : `Treasure class "${name}"`} on ${difficultyName(difficulty)}, with ${party}`,
    `Monster level ${level}${area ? `, as in ${area}` : ""}${monster && treasure ? `; treasure class "${treasure.name}"` : ""}`,
    drops.length > 0 ? "Each chance is that of at least one from one kill." : "It drops nothing.",
  ];
  const width = Math.max(0, ...drops.map(({ chance }) => chanceText(chance).length));
  for (const [quality, heading] of Object.entries(HEADINGS)) {
    const listed = drops.filter((drop) => drop.quality === quality);
    if (listed.length > 0) lines.push("", heading);
    for (const { chance, name, item } of listed)
      lines.push(`  ${chanceText(chance).padStart(width)}  ${name}${name === item ? "" : ` (${item})`}`);
  }
  return `${lines.map(printable).join("\n")}\n`;
}
