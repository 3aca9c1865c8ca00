import { resolve } from "node:path";
import { findUses, type Use, type Uses } from "../operations/rows/uses.js";
import { EXIT } from "../platform/process.js";
import { countOf, printable } from "../text/terminal.js";
import { groupBy } from "../util/group-by.js";
import { defineCommand } from "./support/command.js";
import { choiceFlag, textFlag } from "./support/flags.js";
import { OUTPUT_FLAG, printNotices, printOrWrite } from "./support/output.js";

export const command = defineCommand({
  usage: "uses <table> <row>",
  summary: "List every cell that refers to a row, by name, by number or in a formula",
  options: (cli) =>
    cli
      .positional("table", { type: "string", demandOption: true, describe: "A table or string file, by name or path" })
      .positional("row", {
        type: "string",
        demandOption: true,
        describe: 'Its name or code, the name that players see, or a place such as "line:70"',
      })
      .option("format", choiceFlag(["text", "json"], "What to print (default: text)"))
      .option("json", { type: "boolean", describe: "The same as --format json" })
      .option("fallback", { ...textFlag("Folder with the files that the mod does not ship"), alias: "f" })
      .option("output", OUTPUT_FLAG)
      .example('$0 uses skills "Fire Bolt"', "Before you rename or delete a skill")
      .example('$0 uses misc "El Rune" --format json', "For a script"),
  run({ table, row, format, json, fallback, output }) {
    const { notices, ...found } = findUses(".", { table, row, fallback: fallback && resolve(fallback) });
    printOrWrite(json || format === "json" ? `${JSON.stringify(found, undefined, 2)}\n` : asText(found), output);
    printNotices(notices);
    return EXIT.fine;
  },
});

const WAYS = { name: "by name", number: "by number", formula: "in a formula" };
const HOLDERS = {
  saves: "Saved items store its number.",
  game: "The game's own code finds it by its number.",
};

function asText({ file, row, number, uses, heldBy }: Omit<Uses, "notices">): string {
  const lineOf = (use: Use): string => `  ${use.line}  ${use.row} > ${use.column} = ${use.value}`;
  const listed = [...groupBy(uses, (use) => use.file)].flatMap(([path, own]) => [
    path + (own[0]!.isInFallback ? "  (not in the mod)" : ""),
    ...own.map(lineOf),
    "",
  ]);
  const ways = [...groupBy(uses, ({ by }) => by)].map(([by, { length }]) => `${length} ${WAYS[by]}`);
  const subject = `"${row}"${number === undefined ? " in" : `, row ${number} of`} ${file}`;
  const summary =
    uses.length > 0
      ? `${countOf(uses.length, "cell uses", "cells use")} ${subject}: ${ways.join(", ")}.`
      : `No cell uses ${subject}.`;
  return [...listed, summary, ...heldBy.map((holder) => HOLDERS[holder])]
    .map((line) => `${printable(line)}\n`)
    .join("");
}
