// What the game's code, rather than a table, says about drops. The routines are in D2MOO: Items.cpp, ItemsMagic.cpp
// and MonsterMode.cpp of D2Game, and MonsterTbls.cpp of D2Common.

export const DIFFICULTIES = ["normal", "nightmare", "hell"] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

/** How a column's name ends. */
export const DIFFICULTY_SUFFIX: Record<Difficulty, string> = { normal: "", nightmare: "(N)", hell: "(H)" };

/** One kill drops no more. Gold and potions count. */
export const MOST_ITEMS = 6;
export const MOST_PLAYERS = 8;

/** "weap30" holds the weapons of levels 28 to 30. */
export const AUTOMATIC_CLASSES = { step: 3, last: 96 };
export const THROWING_POTION = "tpot";

/** The set of this number drops only from monsters of this family. */
export const COW_SET = { number: 29, monster: "hellbovine" };

/** By `Id`, model-labelled: the bosses that the game brings in on Hell alone, and rows marked `boss` that a player would not call one. */
export const HELL_ONLY_BOSS = /^(uber|diabloclone$|colossal\d)/i;
export const NO_REAL_BOSS = /^(putriddefiler\d|baalclone|baalcrabstairs)$/i;

/** Of monstats.txt: the column of each kind in Resurrected and in legacy, and the levels that the kind gains. */
export const MONSTER_KINDS = {
  normal: { columns: ["TreasureClass", "TreasureClass1"], levels: 0 },
  champion: { columns: ["TreasureClassChamp", "TreasureClass2"], levels: 2 },
  unique: { columns: ["TreasureClassUnique", "TreasureClass3"], levels: 3 },
  quest: { columns: ["TreasureClassQuest", "TreasureClass4"], levels: 0 },
} as const;
export type MonsterKind = keyof typeof MONSTER_KINDS;

/**
 * By `hcIdx`, the `Id` in levels.txt of the area whose map holds each of the game's super uniques; 0 for one that no
 * map holds. No table says so; the areas are those that silospen's DropCalc gives.
 */
export const SUPER_UNIQUE_AREAS: readonly number[] = [
  [3, 18, 9, 4, 5, 38, 25, 30, 0, 33],
  [49, 60, 61, 43, 59, 64, 54, 44, 74, 66],
  [28, 85, 91, 79, 94, 92, 83, 83, 102, 83],
  [102, 102, 0, 0, 0, 0, 108, 108, 108, 39],
  [8, 107, 110, 120, 120, 120, 0, 115, 110, 111],
  [111, 112, 121, 119, 0, 0, 111, 0, 0, 114],
  [124, 131, 131, 131, 131, 131],
].flat();
