// The players' words for a changed row, which the full notes show beside its cells.
import { columnsOf } from "../game/schema/columns.js";
import type { GameRow } from "../mod/table/game-table.js";
import { classChange, type ClassChange } from "../tooltip/changes/drop-words.js";
import { DropChanges } from "../tooltip/changes/drops.js";
import { besideTooltip, itemFacts } from "../tooltip/changes/facts.js";
import { changedLines, sentence, type ChangedLine } from "../tooltip/changes/lines.js";
import { recipeChanges, recipeDetails, recipeOf, recipeTitle } from "../tooltip/changes/recipes.js";
import { whoseText } from "../tooltip/changes/users.js";
import { Versions } from "../tooltip/changes/versions.js";
import { plainText } from "../tooltip/color.js";
import { CLASS_TABLE } from "../tooltip/drops/classes.js";
import type { GameData } from "../tooltip/game-data.js";
import { nameIn, playerName } from "../tooltip/player-names.js";
import { remember } from "../util/remember.js";
import type { RowChange } from "./changes.js";
import type { FileDiff } from "./file-diff.js";
import { editedTables } from "./game-versions.js";
import type { InGame } from "./html/in-game.js";
import { cellText } from "./sheet.js";
import type { Games } from "./skill-changes.js";

export interface RowWords {
  name?: string | undefined;
  /** A skill's class or users, or the skills that a missile belongs to. */
  whose?: string;
  /** What no tooltip shows. */
  lines: ChangedLine[];
  /** The lines of an item's tooltip that changed. */
  tooltipLines(): ChangedLine[];
  /** For a treasure class. */
  readonly drops?: ClassChange | undefined;
  /** Every name from the game that has to do with the row. */
  keywords(): string[];
}

export type WordsOf = (row: RowChange) => RowWords;

const NO_WORDS: RowWords = { lines: [], tooltipLines: () => [], keywords: () => [] };

export class Wording {
  private readonly drops = new Map<GameData, DropChanges>();

  constructor(
    private readonly files: readonly FileDiff[],
    private readonly games: Games,
  ) {}

  of({ path, oldPath, changes }: FileDiff): WordsOf {
    if (changes?.after.kind === "strings") {
      const english = changes.after.columns.indexOf("enUS");
      const textOf = ({ to }: RowChange): string =>
        cellText(changes.after, changes.after.rows[to]?.split("\t")[english] ?? "");
      return (row) => ({ ...NO_WORDS, keywords: () => [plainText(textOf(row)).slice(0, 80).replaceAll("\n", " ")] });
    }
    const [oldGame, newGame] = [this.games.before(oldPath), this.games.after(path)];
    const reworded = oldGame?.inOtherWords();
    return (row) => {
      const [was, is] = [oldGame?.gameRow(row.from), newGame?.gameRow(row.to)];
      return was || is ? this.wordsOf((is ? reworded : oldGame) ?? newGame!, newGame ?? oldGame!, was, is) : NO_WORDS;
    };
  }

  private wordsOf(oldGame: InGame, newGame: InGame, was: GameRow | undefined, is: GameRow | undefined): RowWords {
    const [before, after] = [oldGame.data, newGame.data];
    const [game, row] = is ? [newGame, is] : [oldGame, was!];
    const keywords = (): string[] => [...new Set([...namesIn(before, was), ...namesIn(after, is)])];
    if (game.table === "cubemain") return { ...NO_WORDS, ...recipeWords(before, after, was, is), keywords };
    if (game.table === CLASS_TABLE) {
      const changes = remember(
        this.drops,
        after,
        () => new DropChanges(new Versions(before, after, editedTables(this.files, before.mod, after.mod))),
      );
      return {
        ...NO_WORDS,
        keywords,
        get drops() {
          return classChange(changes, { before: was, after: is });
        },
      };
    }
    return {
      name: game.row(row.index).name,
      whose: whoseText(game.data, row),
      lines: was && is ? changedLines(besideTooltip(before, was), besideTooltip(after, is)) : [],
      tooltipLines: () =>
        was && is && game.row(row.index).tooltip ? changedLines(itemFacts(before, was), itemFacts(after, is)) : [],
      keywords,
    };
  }
}

function recipeWords(before: GameData, after: GameData, was?: GameRow, is?: GameRow): Pick<RowWords, "name" | "lines"> {
  const [old, latest] = [recipeOf(before, was), recipeOf(after, is)];
  const recipe = latest ?? old;
  if (!recipe) return { lines: [] };
  const switched = was && is ? [latest ? "Now works" : "No longer works"] : [];
  const lines = old && latest ? recipeChanges(old, latest) : [...switched, ...recipeDetails(recipe)].map(sentence);
  return { name: recipeTitle(recipe), lines };
}

/** Its own, and those of the rows that it refers to. */
function namesIn(data: GameData, row: GameRow | undefined): string[] {
  if (!row) return [];
  const known = columnsOf(row.owner.name, data.mod.version);
  const columns = row.owner.table.columns.filter(
    (column, at) => row.cells[at] && known.get(column.toLowerCase())?.refersTo,
  );
  return [playerName(data, row), ...columns.map((column) => nameIn(data, row, column))].filter(
    (name) => name !== undefined,
  );
}
