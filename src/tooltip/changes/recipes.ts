// Recipes that came, went or changed, in the site's words.
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import { remember } from "../../util/remember.js";
import { plainText } from "../color.js";
import { eitherOf } from "../format.js";
import type { GameData } from "../game-data.js";
import { itemLabel } from "../player-names.js";
import { mergeRecipes } from "../recipes/merge.js";
import { phraseText, type Outcome, type Output, type Phrase } from "../recipes/phrase.js";
import { RecipeWriter, type Recipe } from "../recipes/writer.js";
import { placeIn, type Entry } from "./entry.js";
import { propertyTexts } from "./facts.js";
import { changedLines, lineFacts, sentence, type ChangedLine, type Fact } from "./lines.js";
import type { Versions } from "./versions.js";

const PLACES = {
  changed: placeIn("Recipes", "Changed", "recipes"),
  new: placeIn("Recipes", "New", "recipes"),
  removed: placeIn("Recipes", "Removed", "recipes"),
};

const writers = new WeakMap<GameData, RecipeWriter>();

/** Undefined for a row that is switched off, or has no inputs. */
export function recipeOf(data: GameData, row: GameRow | undefined): Recipe | undefined {
  if (!row) return undefined;
  const names = {
    data,
    itemReference: (code: string) => ({ text: itemLabel(data, code) }),
    namedReference: (named: GameRow) => ({ text: data.name(named.get("index")) }),
  };
  return remember(writers, data, () => new RecipeWriter(names, row.owner)).entryOf(row);
}

const textOf = (phrase: Phrase): string => plainText(phraseText(phrase));

/** An item that fills several cells is counted. */
const inputTexts = (inputs: readonly Phrase[]): string[] =>
  [...groupBy(inputs.map(textOf), String)].flatMap(([text, same]) =>
    same.length > 1 && !text.includes("×") ? `${same.length} × ${text}` : same,
  );

/** Leaves out which item "the same one" is, so that recipes for several kinds of item read alike. */
function outputText({ phrase }: Output): string {
  const at = phrase.findIndex(({ text }) => text === " (the same one)");
  if (at < 0) return textOf(phrase);
  return textOf([{ text: "the same " }, ...phrase.toSpliced(at - 1, 2, { text: "item" })]);
}

const outputsText = ({ outputs }: Outcome): string => outputs.map(outputText).join(" + ") || "nothing";
const namedOutputsText = ({ outputs }: Outcome): string =>
  outputs.map(({ phrase }) => textOf(phrase)).join(" + ") || "nothing";
const extrasOf = ({ outputs }: Outcome): string[] =>
  outputs.flatMap(({ lines, notes }) => [...propertyTexts(lines), ...notes.map(plainText)]);
const conditionsOf = ({ conditions }: Outcome): string[] => conditions.map(plainText);

/** "3 × Ash Rune + Ruby = Bone Rune". */
export const recipeTitle = (recipe: Recipe): string =>
  `${inputTexts(recipe.inputs).join(" + ")} = ${namedOutputsText(recipe)}`;

/** What it gives besides, and when it works. */
export const recipeDetails = (outcome: Outcome): string[] => [...extrasOf(outcome), ...conditionsOf(outcome)];

export function recipeChanges(before: Recipe, after: Recipe): ChangedLine[] {
  const factsOf = (recipe: Recipe): Fact[] => lineFacts(recipeDetails(recipe));
  const swapped = (label: string, was: string[], is: string[]): ChangedLine[] => {
    const [gone, come] = [without(was, is), without(is, was)].map((items) => items.join(" + ")) as [string, string];
    if (!gone && !come) return [];
    const lead = gone && come ? label : `${come ? "Now also" : "No longer"} ${label.toLowerCase()}`;
    return [{ lead: `${lead}: `, before: gone, after: come, tail: "" }];
  };
  return [
    ...swapped("Takes", inputTexts(before.inputs), inputTexts(after.inputs)),
    ...swapped("Gives", before.outputs.map(outputText), after.outputs.map(outputText)),
    ...changedLines(factsOf(before), factsOf(after)),
  ];
}

/** Each of `others` takes one of its like away. */
function without<Item>(
  items: readonly Item[],
  others: readonly Item[],
  keyOf: (item: Item) => string = String,
): Item[] {
  const waiting = groupBy(others, keyOf);
  return items.filter((item) => waiting.get(keyOf(item))?.pop() === undefined);
}

const wordsOf = (recipe: Recipe): string =>
  [...inputTexts(recipe.inputs).sort(), outputsText(recipe), ...recipeDetails(recipe)].join("\t");

export function recipeEntries(versions: Versions, told: Set<GameRow>): Entry[] {
  const pairs = versions.pairsIn("cubemain").map(({ before, after }) => ({
    row: (after ?? before)!,
    before: recipeOf(versions.before, before),
    after: recipeOf(versions.after, after),
  }));
  const [olds, news] = [pairs.flatMap(({ before }) => before ?? []), pairs.flatMap(({ after }) => after ?? [])];
  // A recipe that only moved, or took another's row, is as it was.
  const [gone, come] = [new Set(without(olds, news, wordsOf)), new Set(without(news, olds, wordsOf))];
  const changed = pairs.flatMap(({ row, before, after }): Entry[] => {
    if (!before || !after || wordsOf(before) !== wordsOf(after) || isRespelled(versions, before, after)) told.add(row);
    if (!before || !after || !gone.has(before) || !come.has(after)) return [];
    if (before.inputCells !== after.inputCells && outputsText(before) !== outputsText(after)) return [];
    gone.delete(before);
    come.delete(after);
    const detail = conditionsOf(after)
      .filter((condition) => conditionsOf(before).includes(condition))
      .join("; ");
    const subjects = [{ name: recipeTitle(after), detail }];
    return [{ place: PLACES.changed, status: "changed", subjects, lines: recipeChanges(before, after) }];
  });
  return [...changed, ...families([...come], "new"), ...families([...gone], "removed")];
}

/** For two that read alike: inputs in another order, or a stat or skill whose number moved when rows came in above it. */
function isRespelled(versions: Versions, before: Recipe, after: Recipe): boolean {
  const inputsOf = ({ inputCells }: Recipe): string => inputCells.replaceAll('"', "").split("\t").sort().join();
  const isHarmless = (column: string): boolean =>
    column.startsWith("input ")
      ? inputsOf(before) === inputsOf(after)
      : column === "param" || (column.endsWith(" param") && after.outputs.some(({ lines }) => lines.length > 0));
  return versions.changedColumns(before.row, after.row).every(isHarmless);
}

interface Family {
  /** For each input, what may go there. */
  inputs: string[][];
  outputs: string;
  /** The outputs where only one kind of item can be the first input. */
  named: string | undefined;
  lines: string[];
}

/** Rows with the same inputs are one recipe, and so are recipes that differ in nothing but one input. */
function families(recipes: readonly Recipe[], status: "new" | "removed"): Entry[] {
  let all = mergeRecipes(recipes).map(({ card: { inputs, outcomes } }): Family => {
    const results = [...new Set(outcomes.map(outputsText))];
    const outcomeLine = (outcome: Outcome): string =>
      [...(results.length > 1 ? [outputsText(outcome)] : []), ...recipeDetails(outcome)].join("; ");
    const lines = outcomes.length === 1 ? recipeDetails(outcomes[0]!) : outcomes.map(outcomeLine);
    return {
      inputs: inputTexts(inputs).map((text) => [text]),
      outputs: results.length > 2 ? `one of ${results.length} results` : results.join(", or "),
      named: results.length === 1 ? namedOutputsText(outcomes[0]!) : undefined,
      lines: status === "new" ? [...new Set(lines)] : [],
    };
  });
  const slots = all.reduce((most, { inputs }) => Math.max(most, inputs.length), 0);
  for (let slot = 0; slot < slots; slot++) {
    const alike = groupBy(all, (family) =>
      JSON.stringify({
        ...family,
        named: undefined,
        inputs: family.inputs.map((choices, at) => at !== slot && choices),
      }),
    );
    all = [...alike.values()].map((group) => ({
      ...group[0]!,
      inputs: group[0]!.inputs.map((choices, at) =>
        at === slot ? [...new Set(group.flatMap(({ inputs }) => inputs[at]!))] : choices,
      ),
    }));
  }
  return all.map(({ inputs, outputs, named, lines }) => {
    const texts = inputs.map((choices) => (choices.length > 1 ? `(${eitherOf(choices)})` : choices[0]));
    return {
      place: PLACES[status],
      status,
      subjects: [{ name: `${texts.join(" + ")} = ${(inputs[0]!.length === 1 && named) || outputs}` }],
      lines: lines.map(sentence),
    };
  });
}
