import { CUBE_INPUT_COLUMNS, CUBE_OUTPUTS, parseCubeCell, type CubeCell } from "../game/cube.js";
import type { GameRow } from "../game/game-table.js";
import { COLOR } from "../game/tooltip/color.js";
import type { GameData } from "../game/tooltip/game-data.js";
import { propertiesIn, upTo } from "../game/tooltip/properties.js";
import { linesOfProperties } from "../game/tooltip/property-lines.js";
import { statRow } from "../game/tooltip/stat.js";
import type { Catalog } from "./catalog.js";
import { blankEntry, phraseText, type Entry, type Phrase, type Recipe } from "./entry.js";
import { ladderNotes } from "./item-entries.js";
import { describeOutput, fillNumber, inputPhrase, outputNote } from "./recipe-words.js";

const MOD_SLOTS = upTo(5);
const DIFFICULTIES = [undefined, "Only in Nightmare and Hell", "Only in Hell"];
const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

// Ops 3 to 26 test a stat: four comparisons for each of these in turn.
const FIRST_STAT_OP = 3;
const COMPARISONS = ["at least", "at most", "not", "exactly"];
const STAT_HOLDERS = ["the character's", "the first input's"].flatMap((holder) =>
  ["", " base", " bonus"].map((part) => holder + part),
);

export function recipeEntries(catalog: Catalog): Entry[] {
  // Large mods repeat a few hundred cells in thousands of recipes.
  const inputPhrases = new Map<string, Phrase>();
  const inputOf = (text: string): Phrase => {
    if (!inputPhrases.has(text)) inputPhrases.set(text, inputPhrase(catalog, parseCubeCell(text)!));
    return inputPhrases.get(text)!;
  };

  return catalog.listed("cubemain").flatMap(({ row, section }) => {
    const inputs = CUBE_INPUT_COLUMNS.map((column) => row.get(column)).filter((text) => text.trim() !== "");
    if (inputs.length === 0 || (row.owner.has("enabled") && !row.integer("enabled"))) return [];
    const outputs = CUBE_OUTPUTS.flatMap(({ column, prefix }) => {
      const cell = parseCubeCell(row.get(column));
      return cell ? [outputOf(catalog, row, prefix, cell, parseCubeCell(inputs[0]!))] : [];
    });
    const recipe = { inputs: inputs.map(inputOf), outputs, conditions: conditionsOf(catalog.data, row) };
    const name = outputs[0] ? phraseText(outputs[0].phrase) : "Nothing";
    return [{ ...blankEntry(catalog.idOf(row), name, COLOR.white), section, recipe }];
  });
}

function outputOf(
  catalog: Catalog,
  row: GameRow,
  prefix: string,
  cell: CubeCell,
  firstInput: CubeCell | undefined,
): Recipe["outputs"][number] {
  const { phrase, notes } = describeOutput(catalog, cell, firstInput);
  // The same item keeps its level, and a fixed level overrides the shares.
  const levels =
    cell.subject.toLowerCase() === "useitem" ? [] : row.integer(`${prefix}lvl`) ? ["lvl"] : ["plvl", "ilvl"];
  const levelNotes = levels.flatMap((column) => {
    const value = row.integer(prefix + column);
    return value ? [outputNote(catalog, column, value)] : [];
  });
  return { phrase, notes: [...notes, ...levelNotes], lines: addedLines(catalog.data, row, prefix) };
}

/** The properties that an output gains: first the certain ones, then those with a chance. */
function addedLines(data: GameData, row: GameRow, prefix: string): string[] {
  const slots = MOD_SLOTS.map((slot) => `${prefix}mod ${slot}`).filter((slot) => row.get(slot) !== "");
  if (slots.length === 0) return [];
  const linesOf = (some: string[]): string[] =>
    linesOfProperties(data, propertiesIn(row, "#,# param,# min,# max", some));
  const chanceOf = (slot: string): number => row.integer(`${slot} chance`);
  const uncertain = slots.filter((slot) => chanceOf(slot) > 0 && chanceOf(slot) < 100);
  const template = data.ownWords("cubeOutputQualifiers.percentChance") ?? "%s (%d%% of the time)";
  return [
    ...linesOf(slots.filter((slot) => !uncertain.includes(slot))),
    ...uncertain.flatMap((slot) =>
      linesOf([slot]).map((line) => fillNumber(template, chanceOf(slot)).replace("%s", () => line)),
    ),
  ];
}

function conditionsOf(data: GameData, row: GameRow): string[] {
  const conditions = [DIFFICULTIES[row.integer("min diff")], data.classOnly(row.get("class")), opCondition(data, row)];
  return [...conditions.filter((condition): condition is string => Boolean(condition)), ...ladderNotes(row)];
}

function opCondition(data: GameData, row: GameRow): string | undefined {
  const [op, param, value] = [row.integer("op"), row.get("param").trim(), row.integer("value")];
  if (op === 1) return `Only from day ${param} to day ${value} of the month`;
  if (op === 2) return `Only on ${WEEKDAYS[value - 1] ?? `weekday ${value}`}`;
  if (op === 27) return `Only if the first input is row ${value} of its table`;
  const holder = STAT_HOLDERS[Math.floor((op - FIRST_STAT_OP) / COMPARISONS.length)];
  if (!holder) return undefined;
  const stat = statRow(data, param || 0)?.get("stat") ?? `stat ${param}`;
  return `Only if ${holder} ${stat} is ${COMPARISONS[(op - FIRST_STAT_OP) % COMPARISONS.length]} ${value}`;
}
