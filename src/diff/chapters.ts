// The order and the headings of patch notes.
import { FILE_KINDS, kindOf } from "../formats/kind.js";
import { tableNameOf } from "../formats/paths.js";
import { groupBy } from "../util/group-by.js";
import { shortNames } from "./comparison.js";
import type { FileDiff } from "./file-diff.js";
import { foldTwins, type FoldedDiff } from "./twins.js";

/** What players call each table, in the order that they care about them. */
const CHAPTERS: Record<string, Record<string, string>> = {
  Skills: { skills: "Skills", skilldesc: "Skill descriptions", missiles: "Missiles" },
  Items: {
    uniqueitems: "Unique items",
    sets: "Sets",
    setitems: "Set items",
    runes: "Runewords",
    gems: "Gems and runes",
    weapons: "Weapons",
    armor: "Armor",
    misc: "Other items",
    magicprefix: "Magic prefixes",
    magicsuffix: "Magic suffixes",
    automagic: "Inherent affixes",
    treasureclassex: "Drops",
    gamble: "Gambling",
  },
  Recipes: { cubemain: "Cube recipes" },
  Characters: {
    charstats: "Classes",
    states: "Buffs and curses",
    pettype: "Summons",
    hireling: "Mercenaries",
    experience: "Experience",
  },
  World: {
    monstats: "Monsters",
    superuniques: "Super unique monsters",
    monumod: "Monster modifiers",
    monlvl: "Monster levels",
    levels: "Areas",
    shrines: "Shrines",
    objects: "Objects",
    npc: "Vendors",
    difficultylevels: "Difficulties",
  },
};

interface Title {
  chapter: string;
  /** Absent where the file's name has to do. */
  title?: string;
  rank: number;
}

const TITLES = new Map(
  Object.entries(CHAPTERS)
    .flatMap(([chapter, tables]) => Object.entries(tables).map(([table, title]) => ({ chapter, table, title })))
    .map(({ chapter, table, title }, rank): [string, Title] => [table, { chapter, title, rank }]),
);

function titleOf(path: string): Title {
  const kind = kindOf(path);
  if (kind && FILE_KINDS[kind].holds === "strings") return { chapter: "Text", rank: TITLES.size };
  if (kind === "json") return { chapter: "Graphics and layouts", rank: TITLES.size + 2 };
  return TITLES.get(tableNameOf(path)) ?? { chapter: "Other tables", rank: TITLES.size + 1 };
}

export interface Section extends Title {
  /** The end of its path. */
  name: string;
  diff: FoldedDiff;
  /** The names of the files that have the same changes, and so no section. */
  twins: string[];
}

export function inChapters(files: readonly FileDiff[]): Section[] {
  const diffs = foldTwins(files);
  const names = shortNames(diffs);
  const twinsOf = groupBy(diffs.keys(), (nth) => diffs[nth]!.sameAs);
  return diffs
    .flatMap((diff, nth): Section[] => {
      const twins = (twinsOf.get(diff.whole) ?? []).map((twin) => names[twin]!);
      return diff.sameAs ? [] : [{ ...titleOf(diff.path), name: names[nth]!, diff, twins }];
    })
    .sort((a, b) => a.rank - b.rank);
}
