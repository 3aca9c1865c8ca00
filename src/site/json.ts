import { plainText } from "../game/tooltip/color.js";
import { phraseText, type Entry, type Phrase } from "./entry.js";

/** A page's entries for other programs: plain text, and one entry a line so that git shows what changed. */
export function entriesJson(entries: readonly Entry[]): string {
  return `[\n${entries.map((entry) => JSON.stringify(entry.recipe ? recipeData(entry) : itemData(entry))).join(",\n")}\n]\n`;
}

const plain = (lines: readonly string[]): string[] => lines.map(plainText);
const cellValue = (cell: string | number = ""): string | number | undefined =>
  /^-?\d+$/.test(String(cell)) ? Number(cell) : cell || undefined;

function itemData({ id, name, section, fields, subtitles, facts, blocks, notes }: Entry): object {
  return {
    id,
    name: plainText(name),
    section: section && plainText(section),
    ...fields,
    subtitles: plain(subtitles.map(phraseText)),
    facts: plain(facts),
    bonuses: blocks.map(({ heading, lines, properties }) => ({
      when: heading && plainText(heading),
      lines: plain(lines),
      properties: properties.map(({ code, param, min, max }) => ({
        code,
        param: cellValue(param),
        min: cellValue(min),
        max: cellValue(max),
      })),
    })),
    notes: plain(notes),
  };
}

function recipeData({ id, section, recipe }: Entry): object {
  const { inputs, outputs, conditions } = recipe!;
  const part = (phrase: Phrase): object => ({
    text: plainText(phraseText(phrase)),
    item: phrase.find((reference) => reference.id)?.id,
  });
  return {
    id,
    section: section && plainText(section),
    inputs: inputs.map(part),
    outputs: outputs.map(({ phrase, lines, notes }) => ({ ...part(phrase), lines: plain(lines), notes: plain(notes) })),
    conditions: plain(conditions),
  };
}
