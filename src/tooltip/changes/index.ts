// What changed between two versions of a mod, in a player's words. All is plain text.
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import type { GameData } from "../game-data.js";
import { nameKeyOf, playerName } from "../player-names.js";
import { dropEntries } from "./drop-words.js";
import { CHAPTERS, PLACES, type Entry } from "./entry.js";
import { recipeEntries } from "./recipes.js";
import { joinAlike, sayOnce } from "./said-once.js";
import type { Rewordings } from "./strings.js";
import { thingEntries } from "./things.js";
import type { Versions } from "./versions.js";

export interface Chapter {
  title: string;
  /** The first may have no title. */
  sections: { title: string; entries: Entry[] }[];
}

/** The rows of a table that changed in ways that there are no words for. */
export interface Untold {
  table: string;
  count: number;
  names: string[];
}

const LAST_SECTIONS = ["Pets", "Mercenaries", "Other skills", "Monsters' skills"];
const STATUSES = ["changed", "new", "removed"];

export function tellChanges(versions: Versions, rewordings: Rewordings): { chapters: Chapter[]; untold: Untold[] } {
  const told = new Set<GameRow>();
  const entries = [
    ...thingEntries(versions, rewordings, told),
    ...recipeEntries(versions, told),
    ...dropEntries(versions, told),
    ...rewordings.entries(),
  ];
  const byChapter = groupBy(entries, ({ place }) => place.chapter);
  const chapters = CHAPTERS.flatMap((title) => {
    const own = byChapter.get(title);
    return own ? { title, sections: sectionsOf(title === "Drops" ? joinAlike(own) : sayOnce(own), own) } : [];
  });
  const untold = [...versions.edited.keys()].flatMap((table) => {
    const pairs = versions.pairsIn(table).filter(({ before, after }) => !told.has((after ?? before)!));
    const named = PLACES.has(table)
      ? pairs.flatMap(
          ({ after }) => (after && isNamed(versions.after, after) && playerName(versions.after, after)) || [],
        )
      : [];
    return pairs.length > 0 ? { table, count: pairs.length, names: [...new Set(named)] } : [];
  });
  return { chapters, untold };
}

/** A skill without a string has only the modder's name for it. */
const isNamed = (data: GameData, row: GameRow): boolean =>
  row.owner.name !== "skills" || data.text.isEmpty || data.text.find(nameKeyOf(data, row)) !== undefined;

/** In the order of `found`, which is that of the tables. */
function sectionsOf(entries: readonly Entry[], found: readonly Entry[]): Chapter["sections"] {
  const titles = [...new Set(["", ...found.map(({ place }) => place.section)])];
  const bySection = groupBy(entries, ({ place }) => place.section);
  return titles
    .sort((a, b) => LAST_SECTIONS.indexOf(a) - LAST_SECTIONS.indexOf(b))
    .flatMap((title) => {
      const own = bySection.get(title)?.sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
      return own ? { title, entries: own } : [];
    });
}
