// What tells one row from another. The drivers load this, so it stays apart from the schema.

/** The row that parts classic from expansion content. The game drops it, so it takes no number. */
export const isDividerRow = (row: string): boolean =>
  row[0] === "E" && (row === "Expansion" || row.startsWith("Expansion\t"));

/** Legacy tables number their rows in columns that the game never reads. Resurrected put a star before them. */
const LEGACY_RUNNING_NUMBERS = new Map(
  Object.entries({
    itemstatcost: "id",
    missiles: "id",
    monstats: "hcidx",
    objects: "id",
    objgroup: "offset",
    pettype: "idx",
    skills: "id",
    sounds: "index",
    states: "id",
  }),
);

/** A column that only repeats the row's position, for people to read. Takes lower-case names. */
export function isRunningNumber(table: string, column: string): boolean {
  // There, *index is the monster's number in monstats.txt.
  if (table === "monpet") return false;
  return /^\*(id|hcidx|index)$/.test(column) || LEGACY_RUNNING_NUMBERS.get(table) === column;
}

const OTHER_IDS = new Map(Object.entries({ lvlprest: "def", lvlwarp: "uniqueid" }));
const SHARED_IDS = new Map(Object.entries({ hireling: "id", lvlwarp: "id", objpreset: "index" }));

/** A column whose value the game reads, and expects in one row only. Takes lower-case names. */
export function isRealId(table: string, column: string): boolean {
  if (isRunningNumber(table, column) || SHARED_IDS.get(table) === column) return false;
  return /^(id|hcidx|index)$/.test(column) || OTHER_IDS.get(table) === column;
}

const NEVER_NUMBERED = new Set(["automap", "cubemain", "gamble", "monequip", "treasureclass", "treasureclassex"]);

/** Whether anything, in the game or a save, may refer to this table's rows by position. */
export const hasNumberedRows = (table: string): boolean => !NEVER_NUMBERED.has(table);

const LOOSELY_NAMED = new Set(
  `automagic belts cubemain gamble lowqualityitems lvlprest lvlsub magicprefix magicsuffix monequip rareprefix raresuffix
  uniqueappellation uniqueprefix uniquesuffix`.split(/\s+/),
);

/** Whether unrelated rows may share a name, since nothing finds a row by it. */
export const namesRepeatIn = (table: string): boolean => LOOSELY_NAMED.has(table);

const PLACEHOLDER =
  /^\W*(unused|not ?used|null|none|dummy|filler|placeholder|reserved|spare|free|empty|blank|xxx+)[\W_\d]*$/;

/** Names that tables give to rows which only hold a place: "unused", "Dummy12", "Filler_3". */
export const isPlaceholderName = (name: string): boolean => PLACEHOLDER.test(name.toLowerCase());

const ROWS_OF_STEPS = new Set(
  "actinfo charstats difficultylevels experience hireling inventory monlvl npc playerclass plrtype".split(" "),
);

/** Whether the key says which level, act or class a row is for, so that two rows with one key are never two things. */
export const hasRowPerStep = (table: string): boolean => ROWS_OF_STEPS.has(table);

/** Whether the key is the id of another table's row, which it follows. */
export const isKeyBorrowed = (table: string): boolean => table === "lvlmaze";

export const isTreasureTable = (table: string): boolean => table === "treasureclassex" || table === "treasureclass";

/** The column that puts a row into a set of a fixed size, such as a class's skills. */
export const membershipColumnOf = (table: string): string | undefined => (table === "skills" ? "charclass" : undefined);
