// Names for what a save stores by position. Decompiled characters hold them, so none may ever change.

export const DIFFICULTIES = ["normal", "nightmare", "hell"] as const;

const words = (text: string): string[] => text.trim().split(/\s+/);
const list = (text: string): string[] => text.trim().split(/,\s+/);

export const CLASSES = words("Amazon Sorceress Necromancer Paladin Barbarian Druid Assassin Warlock");

/** In the file's order, which is not the quest log's. */
const QUESTS = words(`
  act-1-introduced den-of-evil sisters-burial-grounds tools-of-the-trade search-for-cain forgotten-tower
    sisters-to-the-slaughter act-1-left
  act-2-introduced radaments-lair horadric-staff tainted-sun arcane-sanctuary summoner seven-tombs act-2-left
  act-3-introduced lam-esens-tome khalims-will blade-of-the-old-religion golden-bird blackened-temple guardian
    act-3-left
  act-4-introduced fallen-angel terrors-end hells-forge act-4-left - - - - - -
  siege-on-harrogath rescue-on-mount-arreat prison-of-ice betrayal-of-harrogath rite-of-passage eve-of-destruction
  skill-reset`);

export const questName = (index: number): string => (QUESTS[index] ?? "-").replace(/^-$/, `quest-${index}`);

/** By bit. What the seven steps mean differs from quest to quest. */
export const QUEST_FLAGS = words(`
  completed reward-pending started left-town entered-area step-1 step-2 step-3 step-4 step-5 step-6 step-7
  log-updated goal-done completed-now completed-before`);

export const questFlags = (word: number): string[] => QUEST_FLAGS.filter((_, bit) => word & (1 << bit));

const WAYPOINTS = list(`
  Rogue Encampment, Cold Plains, Stony Field, Dark Wood, Black Marsh, Outer Cloister, Jail, Inner Cloister, Catacombs,
  Lut Gholein, Sewers, Dry Hills, Halls of the Dead, Far Oasis, Lost City, Palace Cellar, Arcane Sanctuary,
  Canyon of the Magi,
  Kurast Docks, Spider Forest, Great Marsh, Flayer Jungle, Lower Kurast, Kurast Bazaar, Upper Kurast, Travincal,
  Durance of Hate,
  Pandemonium Fortress, City of the Damned, River of Flame,
  Harrogath, Frigid Highlands, Arreat Plateau, Crystalline Passage, Glacial Trail, Halls of Pain, Frozen Tundra,
  Ancients Way, Worldstone Keep`);

export const waypointName = (number: number): string => WAYPOINTS[number] ?? `Waypoint ${number}`;

export function byDifficulty<T>(value: (difficulty: number) => T): Record<(typeof DIFFICULTIES)[number], T> {
  return { normal: value(0), nightmare: value(1), hell: value(2) };
}
