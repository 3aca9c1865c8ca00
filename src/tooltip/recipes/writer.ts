import { CUBE_INPUT_COLUMNS, CUBE_OUTPUTS, parseCubeCell } from "../../game/cube.js";
import type { PropertySlot } from "../../game/schema/property-slots.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { perCells } from "../../mod/table/per-cells.js";
import type { GameData } from "../game-data.js";
import { propertiesIn, slotsOf } from "../properties.js";
import { linesOfProperties } from "../property-lines.js";
import { remember } from "../../util/remember.js";
import type { ItemNames, Output, Phrase, RecipeEntry } from "./phrase.js";
import { CONDITION_COLUMNS, otherConditions, statTestOf, statTestWords, type StatTest } from "./conditions.js";
import { changedStack, describeOutput, fillNumber, inputPhrase, outputNote } from "./words.js";

interface Conditions {
  test: StatTest | undefined;
  otherConditions: string[];
  conditions: string[];
}

/** A row in words, with what it takes to see which rows are one recipe. */
export interface Recipe extends RecipeEntry, Conditions {
  row: GameRow;
  inputCells: string;
  /** Where it takes a stack of one size and gives one of another: the first output, worded as the difference. */
  changedStack: Output | undefined;
}

const OUTPUT_COLUMNS = CUBE_OUTPUTS.map(({ column, prefix }) => ({
  column,
  levels: ["lvl", "plvl", "ilvl"].map((key) => ({ key, column: prefix + key })),
  mods: slotsOf("cubemain", `${prefix}mod `),
}));
type OutputColumns = (typeof OUTPUT_COLUMNS)[number];

/** An output that is the first input's item, with only a quantity. */
const RESIZED_STACK = /^"?use(?:item|type), *qty=(\d+)"?$/i;

interface Inputs {
  first: string | undefined;
  text: string;
  phrases?: Phrase[];
}

const inputCellsOf = (row: GameRow): string[] =>
  CUBE_INPUT_COLUMNS.map((column) => row.get(column)).filter((cell) => cell.trim() !== "");

/** Large mods repeat the same cells in thousands of recipes, so each is put in words once. */
export class RecipeWriter {
  private readonly inputs = new Map<string, Phrase>();
  private readonly outputs = new Map<string, Output>();
  private readonly conditions = new Map<string, Conditions>();
  private readonly stacks = new Map<string, Output>();

  private readonly inputsOf: (row: GameRow) => Inputs;
  private readonly conditionsOf: (row: GameRow) => Conditions;
  private readonly outputReaders: ((row: GameRow) => Output | undefined)[];

  constructor(
    private readonly names: ItemNames,
    table: GameTable,
  ) {
    this.inputsOf = perCells(table, CUBE_INPUT_COLUMNS, (row) => {
      const cells = inputCellsOf(row);
      return { first: cells[0], text: cells.join("\t") };
    });
    this.conditionsOf = perCells(table, CONDITION_COLUMNS, (row) => {
      const key = CONDITION_COLUMNS.map((column) => row.get(column)).join("\t");
      return remember(this.conditions, key, () => conditionsOf(names.data, row));
    });
    this.outputReaders = OUTPUT_COLUMNS.map((columns) => this.outputReader(table, columns));
  }

  entryOf(row: GameRow, section?: string): Recipe | undefined {
    if (row.owner.has("enabled") && !row.integer("enabled")) return undefined;
    const inputs = this.inputsOf(row);
    if (inputs.first === undefined) return undefined;
    const outputs = this.outputReaders.map((read) => read(row)).filter((output) => output !== undefined);
    const { test, otherConditions, conditions } = this.conditionsOf(row);
    return {
      id: `recipe-${row.line}`,
      section,
      inputs: (inputs.phrases ??= inputCellsOf(row).map((cell) => this.input(cell))),
      outputs,
      conditions,
      test,
      otherConditions,
      row,
      inputCells: inputs.text,
      changedStack: this.changedStack(row, inputs.first, test, outputs[0]),
    };
  }

  private outputReader(table: GameTable, columns: OutputColumns): (row: GameRow) => Output | undefined {
    const extras = [...columns.levels.map(({ column }) => column), ...columns.mods.map(({ code }) => code)];
    const hasExtras = perCells(table, extras, (row) => extras.some((column) => row.get(column) !== ""));
    return (row) => {
      const cell = row.get(columns.column);
      if (cell.trim() === "") return undefined;
      const output = this.output(cell, this.inputsOf(row).first!);
      return hasExtras(row) ? withLevelsAndMods(this.names, output, row, columns) : output;
    };
  }

  private changedStack(
    row: GameRow,
    input: string,
    test: StatTest | undefined,
    output: Output | undefined,
  ): Output | undefined {
    if (test?.stat !== "quantity" || test.comparison !== "exactly" || !test.isOfInput) return undefined;
    const size = RESIZED_STACK.exec(row.get("output"))?.[1];
    if (size === undefined || output!.lines.length + output!.notes.length > 0) return undefined;
    const change = Number(size) - test.value;
    return remember(this.stacks, `${change}\t${input}`, () => changedStack(this.names, parseCubeCell(input)!, change));
  }

  private input(cell: string): Phrase {
    return remember(this.inputs, cell, () => inputPhrase(this.names, parseCubeCell(cell)!));
  }

  private output(cell: string, firstInput: string): Output {
    const key = /use(item|type)/i.test(cell) ? `${cell}\t${firstInput}` : cell;
    return remember(this.outputs, key, () =>
      describeOutput(this.names, parseCubeCell(cell)!, parseCubeCell(firstInput)!),
    );
  }
}

function withLevelsAndMods(names: ItemNames, output: Output, row: GameRow, columns: OutputColumns): Output {
  const levels = columns.levels.filter(({ column }) => row.integer(column) > 0);
  const slots = columns.mods.filter(({ code }) => row.get(code) !== "");
  if (levels.length === 0 && slots.length === 0) return output;
  // The same item keeps its level, and a fixed level overrides the shares.
  const isSameItem = /^"?useitem/i.test(row.get(columns.column));
  const applied = isSameItem ? [] : levels[0]?.key === "lvl" ? levels.slice(0, 1) : levels;
  const notes = applied.map(({ key, column }) => outputNote(names, key, row.integer(column)));
  return { phrase: output.phrase, notes: [...output.notes, ...notes], lines: addedLines(names.data, row, slots) };
}

/** The properties that an output gains: first the certain ones, then those with a chance. */
function addedLines(data: GameData, row: GameRow, slots: PropertySlot[]): string[] {
  const linesOf = (some: PropertySlot[]): string[] => linesOfProperties(data, propertiesIn(row, some));
  const chanceOf = ({ code }: PropertySlot): number => row.integer(`${code} chance`);
  const uncertain = slots.filter((slot) => chanceOf(slot) > 0 && chanceOf(slot) < 100);
  const template = data.ownWords("cubeOutputQualifiers.percentChance") ?? "%s (%d%% of the time)";
  return [
    ...linesOf(slots.filter((slot) => !uncertain.includes(slot))),
    ...uncertain.flatMap((slot) =>
      linesOf([slot]).map((line) => fillNumber(template, chanceOf(slot)).replace("%s", () => line)),
    ),
  ];
}

function conditionsOf(data: GameData, row: GameRow): Conditions {
  const [test, others] = [statTestOf(data, row), otherConditions(data, row)];
  return { test, otherConditions: others, conditions: test ? [...others, statTestWords(data, test)] : others };
}
