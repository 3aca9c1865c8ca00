// What recipes are told in.
import type { GameRow } from "../../mod/table/game-table.js";
import type { GameData } from "../game-data.js";

/** Text that links to the site's entry of that id, if there is one. */
export interface Reference {
  text: string;
  id?: string | undefined;
}

/** A line in which some words are links. */
export type Phrase = Reference[];

export const phraseText = (phrase: Phrase): string => phrase.map(({ text }) => text).join("");

/** Names the items of a recipe. The site's names are links. */
export interface ItemNames {
  data: GameData;
  itemReference(code: string): Reference;
  /** A unique or set item. */
  namedReference(row: GameRow): Reference;
}

export interface Output {
  phrase: Phrase;
  notes: string[];
  /** The properties that it gains. */
  lines: string[];
}

export interface Outcome {
  outputs: Output[];
  conditions: string[];
}

/** One row of the table. Rows that say the same share their phrases, outputs and conditions, so each is rendered once. */
export interface RecipeEntry extends Outcome {
  id: string;
  section: string | undefined;
  inputs: Phrase[];
}

/** One recipe as a player sees it, which may take many rows. */
export interface RecipeCard {
  /** Those of its rows. */
  ids: string[];
  inputs: Phrase[];
  outcomes: Outcome[];
}
