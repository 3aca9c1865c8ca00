// What a site lacks because the mod ships only part of the game's files, said to the modder and to the reader.
import { fileNameOf } from "../formats/paths.js";
import { TBL_FIRST_IDS } from "../game/string-files.js";
import { jsonStringFiles, tblStringFiles } from "../mod/strings/files.js";
import { countOf } from "../text/terminal.js";
import { plainText } from "../tooltip/color.js";
import { allOf } from "../tooltip/format.js";
import type { GameData } from "../tooltip/game-data.js";
import { absentAmong } from "../tooltip/missing-tables.js";
import { phraseText } from "../tooltip/recipes/phrase.js";
import type { ItemEntry, Page, PageName } from "./entry.js";

/** The tables whose rows each page lists. */
const LISTED_TABLES: Record<PageName, string[]> = {
  uniques: ["uniqueitems"],
  sets: ["sets", "setitems"],
  runeword: ["runes"],
  armor: ["armor"],
  weapons: ["weapons"],
  misc: ["misc"],
  magic: ["magicprefix", "magicsuffix"],
  gems: ["gems"],
  cube: ["cubemain"],
  skills: ["skills"],
  bosses: [],
};
const BEHIND_RECIPES = ["armor", "weapons", "misc", "itemtypes", "properties", "itemstatcost"];

/** Those of Resurrected's string files that a site takes words from, each with a table whose keys are in it. */
const JSON_STRINGS = Object.entries({
  "item-modifiers.json": "itemstatcost",
  "item-nameaffixes.json": "magicprefix",
  "item-names.json": "armor",
  "item-runes.json": "runes",
  "monsters.json": "monstats",
  "skills.json": "skills",
});

export interface Gaps {
  /** Names of files. */
  missingTables: string[];
  missingStringFiles: string[];
  notices: string[];
}

/** Also marks the pages and cards that the missing files leave incomplete. */
export function markGaps(data: GameData, pages: readonly Page[], wanted: readonly PageName[]): Gaps {
  const missingStringFiles = data.text.missing.size > 0 ? absentStringFiles(data) : [];
  const listed = wanted.flatMap((name) => LISTED_TABLES[name]);
  const items = pages.flatMap((page) => (page.name === "cube" ? [] : page.entries));
  const incomplete = items.filter(({ missing }) => missing.length > 0).length;
  for (const page of pages) markPage(data, page, missingStringFiles);
  const missingTables = [...new Set([...absentAmong(data, listed), ...pages.flatMap(({ missing }) => missing)])].filter(
    (file) => !missingStringFiles.includes(file),
  );
  const lack = data.mod.workspace.fallback ? "Neither the mod nor its fallback has" : "The mod does not have";
  const advice = "Give --fallback a folder with the files of the game, or of the mod that this one builds on.";
  const effect =
    incomplete > 0
      ? `${countOf(incomplete, "card is", "cards are")} incomplete, and marked so`
      : "the site leaves out what comes from there";
  const keys = countOf(data.text.missing.size, "text shows as its key", "texts show as their keys");
  const notices = [
    ...(missingTables.length > 0 ? [`${lack} ${allOf(missingTables)}, so ${effect}. ${advice}`] : []),
    ...(missingStringFiles.length > 0 ? [`${lack} ${allOf(missingStringFiles)}, and ${keys}. ${advice}`] : []),
  ];
  return { missingTables, missingStringFiles, notices };
}

function markPage(data: GameData, page: Page, stringFiles: readonly string[]): void {
  const stringsFor = (lines: () => string[]): readonly string[] =>
    stringFiles.length > 0 && showsKey(lines(), data.text.missing) ? stringFiles : [];
  const files = absentAmong(data, LISTED_TABLES[page.name]);
  if (page.name === "cube") {
    files.push(
      ...absentAmong(data, BEHIND_RECIPES),
      ...stringsFor(() => page.entries.flatMap(({ inputs }) => inputs.map(phraseText))),
    );
  } else {
    for (const entry of page.entries) {
      entry.missing.push(...stringsFor(() => linesOf(entry)));
      files.push(...entry.missing);
    }
  }
  page.missing = [...new Set(files)];
}

function absentStringFiles(data: GameData): string[] {
  const { mod } = data;
  const [json, tbl] = [jsonStringFiles(mod.workspace), tblStringFiles(mod.workspace)];
  // Resurrected renamed this column.
  const isLegacy = json.length === 0 && (tbl.length > 0 || mod.numbered("itemtypes")[0]?.owner.has("maxsock1"));
  const present = [...json, ...tbl].map(({ path }) => fileNameOf(path).toLowerCase());
  const expected = isLegacy
    ? [...TBL_FIRST_IDS.keys()]
    : JSON_STRINGS.filter(([, table]) => data.has(table)).map(([file]) => file);
  return expected.filter((file) => !present.includes(file));
}

/** A name is not looked at: its key is mostly the name itself. */
const linesOf = ({ subtitles, facts, blocks }: ItemEntry): string[] => [
  ...subtitles.map(phraseText),
  ...facts,
  ...blocks.flatMap(({ lines }) => lines),
];

/** An ordinary word that happens to be a missing key does not count. */
function showsKey(lines: readonly string[], keys: ReadonlySet<string>): boolean {
  const isKey = (word: string): boolean => keys.has(word) && !/^\p{Lu}\p{Ll}+$/u.test(word);
  return lines.some((line) => plainText(line).split(" ").some(isKey));
}
