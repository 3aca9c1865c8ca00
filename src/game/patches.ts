// What the game's patches did to columns, where the cells alone do not show it. Names are as the game spells them.
import type { GameVersion } from "../formats/config/config.js";

/** A column of the newer version, and how it is made from the older one's. */
export interface ColumnChange {
  table: string;
  /** Without it, the `from` columns are retired: nothing reads what they held. */
  to?: string;
  from: readonly string[];
  /** Without it, the cell is that of the first of `from`. */
  fold?: (...cells: string[]) => string;
}

const renamed = (table: string, names: Record<string, string>): ColumnChange[] =>
  Object.entries(names).map(([from, to]) => ({ table, from: [from], to }));

/** By the version that brought them. */
export const COLUMN_CHANGES: Partial<Record<GameVersion, readonly ColumnChange[]>> = {
  "2.6": [
    ...["armor", "misc", "weapons"].flatMap((table) =>
      ["Min", "Max", "MagicMin", "MagicMax", "MagicLvl"].flatMap((part) =>
        renamed(table, { [`Hralti${part}`]: `Hratli${part}`, [`Drehya${part}`]: `Anya${part}` }),
      ),
    ),
    ...["", "(N)", "(H)"].flatMap((mode, nth) => [
      ...renamed("levels", { [`MonLvl${nth + 1}`]: `MonLvl${mode}`, [`MonLvl${nth + 1}Ex`]: `MonLvlEx${mode}` }),
      ...["", "Champ", "Unique", "Quest"].flatMap((rank, at) =>
        renamed("monstats", { [`TreasureClass${at + 1}${mode}`]: `TreasureClass${rank}${mode}` }),
      ),
    ]),
    ...renamed("itemtypes", { MaxSock1: "MaxSockets1", MaxSock25: "MaxSockets2", MaxSock40: "MaxSockets3" }),
    ...["Fire", "Cold", "Lightning", "Poison"].flatMap((element) =>
      renamed("hireling", { Resist: `Resist${element}`, "Resist/Lvl": `Resist${element}/Lvl` }),
    ),
  ],
  "3.0": [
    {
      table: "missiles",
      to: "Range",
      from: ["Range", "LevRange"],
      fold: (range, growth) => (Number(growth) ? `${range || 0} + (lvl * ${growth})` : range),
    },
    ...renamed("levelgroups", { Name: "LevelGroupId", "*StringName": "*Name", GroupName: "NameString" }),
    { table: "levelgroups", from: ["Id"] },
    ...renamed("uniqueitems", { enabled: "spawnable" }),
    // All classes share one curve, so the new one takes the mod's.
    { table: "experience", to: "Warlock", from: ["Assassin"] },
    // The header of a column without cells.
    ...renamed("sounds", { 4737: "4841" }),
  ],
};

/** Holds the game's build number. A mod's copy with another makes the game say "Data version mismatch". */
export const BUILD_FILE = "dataversionbuild.txt";

/** A save holds a stat's number in 9 bits, and 511 ends the list. */
export const HIGHEST_SAVED_STAT = 510;
