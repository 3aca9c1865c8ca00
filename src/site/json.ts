// Each page for other programs, in plain text.
import { plainText } from "../tooltip/color.js";
import { phraseText, type Phrase, type RecipeEntry } from "../tooltip/recipes/phrase.js";
import { remember } from "../util/remember.js";
import type { ItemEntry, RecipePage } from "./entry.js";

/** One entry a line, so that git shows what changed. */
const listJson = (entries: readonly string[]): string => `[\n${entries.join(",\n")}\n]\n`;

export const itemsJson = (entries: readonly ItemEntry[]): string =>
  listJson(entries.map((entry) => JSON.stringify(itemData(entry))));

/** One entry for each row, in the table's order. */
export function recipesJson({ entries, families }: RecipePage): string {
  const familyOf = new Map<string, string>();
  for (const { section, title, cards } of families) {
    const name = JSON.stringify(plainText(title ?? section));
    for (const { ids } of cards) for (const id of ids) familyOf.set(id, name);
  }
  const shared = new Map<object, string>();
  return listJson(entries.map((entry) => recipeJson(entry, familyOf.get(entry.id)!, shared)));
}

const plain = (lines: readonly string[]): string[] => lines.map(plainText);
const cellValue = (cell: string | number = ""): string | number | undefined =>
  /^-?\d+$/.test(String(cell)) ? Number(cell) : cell || undefined;

function itemData(entry: ItemEntry): object {
  const { id, name, section, fields, picture, subtitles, description, facts, blocks, notes, missing } = entry;
  return {
    id,
    name: plainText(name),
    section: section && plainText(section),
    ...fields,
    picture: picture?.file,
    subtitles: plain(subtitles.map(phraseText)),
    description: description.length > 0 ? plain(description) : undefined,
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
    incomplete: missing.length > 0 ? missing : undefined,
  };
}

/** An input or output, with the id of its entry if it is one certain item. */
const partData = (phrase: Phrase, lines: string[] = [], notes: string[] = []): object => ({
  text: plainText(phraseText(phrase)),
  item: phrase.find(({ id }) => id)?.id,
  lines: lines.length > 0 ? plain(lines) : undefined,
  notes: notes.length > 0 ? plain(notes) : undefined,
});

/** Put together from the parts that recipes share, which is several times quicker than writing each whole. */
function recipeJson(
  { id, section, inputs, outputs, conditions }: RecipeEntry,
  family: string,
  shared: Map<object, string>,
): string {
  const json = (part: object, data: () => object): string => remember(shared, part, () => JSON.stringify(data()));
  const members = [
    `"id":"${id}"`,
    ...(section ? [`"section":${JSON.stringify(plainText(section))}`] : []),
    `"family":${family}`,
    `"inputs":[${inputs.map((phrase) => json(phrase, () => partData(phrase))).join()}]`,
    `"outputs":[${outputs.map((part) => json(part, () => partData(part.phrase, part.lines, part.notes))).join()}]`,
    `"conditions":${json(conditions, () => plain(conditions))}`,
  ];
  return `{${members.join()}}`;
}
