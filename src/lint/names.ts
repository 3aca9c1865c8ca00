import type { GameVersion } from "../formats/config/config.js";
import type { GameRow, GameTable } from "../game/game-table.js";
import { fileNameOf } from "../formats/paths.js";
import { rowIndexOf, type RowIndex } from "../game/row-index.js";
import { SHIPPED_GROUP_NAME, TARGETS, type KeyColumn, type Target, type TargetName } from "../game/schema/targets.js";
import { SHIPPED_STRING_FILES, TBL_FIRST_IDS } from "../game/string-files.js";
import { unquote } from "../formats/table/cells.js";
import { mostEditsOf, nearest } from "../text/suggest.js";
import type { ModFile } from "./files.js";
import { listOf, quoted, rewriteCell, type Fault, type Place } from "./problem.js";
import type { Repair } from "./repair.js";
import { STRINGS, type Input } from "./input.js";

/** Each suggestion compares with every name. Past this many, the cause is not a slip of the finger. */
const MOST_SUGGESTIONS = 100;
/** Where files are absent, hundreds of names are missing with them. */
const MOST_SUGGESTIONS_IN_DOUBT = 8;
const LOWER_CASE_BIT = 0x20;

/** The cause of a fault that may be none, since the name may be in a file that is not there to look in. */
export const UNSEEN = "unseen file";

/** As much of a mod as its names come from. */
interface NameSource {
  readonly version: GameVersion;
  table(name: string): GameTable | undefined;
  files(input: string): ModFile[];
}

export const inputsOf = (target: Exclude<TargetName, "string">): Input[] => TARGETS[target].keys.map(inputOfKey);

export const inputOfKey = ({ table, column }: KeyColumn): Input => ({ file: table, columns: column });

/** What tables have where no text is wanted. */
const NO_STRING = "null";
const STRING_CONSEQUENCE = " The game will not show the text that is meant.";

const squashed = (name: string): string => unquote(name).toLowerCase().replace(/\s/g, "");
const firstLetterOf = (text: string): number => text.charCodeAt(0) | LOWER_CASE_BIT;
const lastLetterOf = (text: string): number => text.charCodeAt(text.length - 1) | LOWER_CASE_BIT;

/** All that a reference may name in one state of a mod. */
export abstract class Names {
  private readonly suggestions = new Map<string, string | undefined>();
  private bySquashed: Map<string, string> | undefined;
  private listed: string[] | undefined;

  constructor(
    protected readonly target: TargetName,
    /** The files that would have to be searched, but are not there. */
    readonly absent: readonly string[],
  ) {}

  protected abstract readonly searched: readonly string[];

  abstract has(name: string): boolean;
  abstract row(name: string): GameRow | undefined;
  protected abstract spellings(): string[];

  /** Nothing if the name is known, or if there is no file to look in. */
  faultOf(name: string): Fault | undefined {
    if (this.has(name) || this.searched.length === 0) return undefined;
    const { noun } = TARGETS[this.target];
    const message = (): string => `${quoted(name)} is not ${noun} in ${listOf(this.searched)}.${this.suggest(name)}`;
    const common = { detail: name, repair: (place: Place) => this.respelling(place, name) };
    if (!this.mayBeElsewhere(name) || this.lookalikeOf(name) !== undefined) {
      const certain = (): string => `${message()}${this.target === "string" ? STRING_CONSEQUENCE : ""}`;
      return { ...common, message: certain, cause: `no ${name}`, mayBeHabit: true };
    }
    const files = this.absent.length > 2 ? "one of the game's files" : listOf(this.absent);
    return {
      ...common,
      message: () => `${message()} It may be in ${files}, which d2git cannot see.`,
      isMild: true,
      cause: UNSEEN,
      doubt: { target: this.target, name, certainly: message },
    };
  }

  suggest(name: string): string {
    const meant = this.meantBy(name);
    return meant === undefined ? "" : ` Did you mean "${meant}"?`;
  }

  private meantBy(name: string): string | undefined {
    const most = this.mayBeElsewhere(name) ? MOST_SUGGESTIONS_IN_DOUBT : MOST_SUGGESTIONS;
    if (!this.suggestions.has(name) && this.suggestions.size < most && !/^\d+$/.test(name)) {
      this.suggestions.set(name, this.lookalikeOf(name) ?? nearest(unquote(name), this.alike(unquote(name))));
    }
    return this.suggestions.get(name) ?? this.lookalikeOf(name);
  }

  /** A known name that differs only by letter case or spaces. Nobody has both on purpose, so unseen files are no excuse. */
  private lookalikeOf(name: string): string | undefined {
    if (!this.bySquashed) {
      this.bySquashed = new Map();
      (this.listed ??= this.spellings()).forEach((spelling) => this.bySquashed!.set(squashed(spelling), spelling));
    }
    return this.bySquashed.get(squashed(name));
  }

  private respelling(place: Place, name: string): Repair | undefined {
    const [meant, parts] = [this.meantBy(name), place.value?.split(name)];
    const repair = meant !== undefined && parts?.length === 2 ? rewriteCell(place, parts.join(meant)) : undefined;
    return repair && { ...repair, isGuess: true };
  }

  /** A slip rarely changes both ends of a name, and this test is far cheaper than measuring each distance. */
  private alike(name: string): string[] {
    const [first, last] = [firstLetterOf(name), lastLetterOf(name)];
    const reach = mostEditsOf(name);
    return (this.listed ??= this.spellings()).filter(
      (other) =>
        Math.abs(other.length - name.length) <= reach &&
        (firstLetterOf(other) === first || lastLetterOf(other) === last),
    );
  }

  private mayBeElsewhere(name: string): boolean {
    return this.absent.some((file) => file !== "propertygroups.txt" || SHIPPED_GROUP_NAME.test(name));
  }
}

/** String files are large, so a key is first sought where that costs least, and they are all read only for one that is missing. */
class StringKeys extends Names {
  private readonly keys = new Set<string>();
  private unread: ModFile[];

  constructor(
    private readonly files: readonly ModFile[],
    absent: readonly string[],
  ) {
    super("string", absent);
    this.unread = [...files];
  }

  protected get searched(): readonly string[] {
    this.read(this.unread);
    return this.keys.size > 0 && !this.files.some((file) => file.content.unreadable) ? ["the string files"] : [];
  }

  has(name: string): boolean {
    const isKnown = (): boolean => this.keys.has(name) || this.keys.has(unquote(name)) || name === NO_STRING;
    while (!isKnown() && this.unread.length > 0) {
      const likely =
        this.unread.find((file) => file.isParsed) ?? this.unread.find((file) => file.mayHold([unquote(name)]));
      this.read(likely ? [likely] : this.unread);
    }
    return isKnown();
  }

  row = (): undefined => undefined;

  protected spellings(): string[] {
    return ([] as string[]).concat(...this.files.map(({ content }) => content.keys ?? []));
  }

  private read(files: readonly ModFile[]): void {
    if (files.length === 0) return;
    for (const file of files) file.content.keys?.forEach((key) => this.keys.add(key));
    this.unread = this.unread.filter((file) => !files.includes(file));
  }
}

interface KeyIndex extends KeyColumn {
  rows: RowIndex;
}

class TableKeys extends Names {
  protected readonly searched: readonly string[];
  private readonly definition: Target;

  constructor(
    target: TargetName,
    private readonly indexes: readonly KeyIndex[],
    absent: readonly KeyColumn[],
  ) {
    const fileOf = ({ table }: KeyColumn): string => `${table}.txt`;
    super(target, absent.map(fileOf));
    this.searched = indexes.map(fileOf);
    this.definition = TARGETS[target];
  }

  has(name: string): boolean {
    return this.row(name) !== undefined || (this.definition.words?.includes(name.trim().toLowerCase()) ?? false);
  }

  row(name: string): GameRow | undefined {
    for (let nth = 0; nth < this.indexes.length; nth++) {
      const { matching, rows } = this.indexes[nth]!;
      if (matching === "code" && this.definition.wholeCodes && name.length > 4) continue;
      const row = rows.first(name);
      if (row) return row;
    }
    return undefined;
  }

  override faultOf(name: string): Fault | undefined {
    const fault = super.faultOf(name);
    const respelt = fault && [name.toLowerCase(), name.toUpperCase()].find((spelling) => this.row(spelling));
    if (!respelt) return fault;
    const message = `${quoted(name)} is spelt "${respelt}" where it is defined, and letter case may matter in a code.`;
    return { message, detail: name, isMild: true };
  }

  protected spellings(): string[] {
    return ([] as string[]).concat(...this.indexes.map(({ rows }) => rows.spellings()));
  }
}

export function namesOf(mod: NameSource, target: TargetName): Names {
  if (target === "string") return stringKeysOf(mod);
  const [indexes, absent]: [KeyIndex[], KeyColumn[]] = [[], []];
  for (const key of TARGETS[target].keys) {
    const table = mod.table(key.table);
    if (table?.has(key.column)) indexes.push({ ...key, rows: rowIndexOf(table, key.column, key.matching) });
    // The file is reported as damaged. Every name that it held need not be.
    else if (mod.files(key.table).length > 0) return new TableKeys(target, [], [key]);
    else if (key.table !== "propertygroups" || mod.version === "3.0") absent.push(key);
  }
  return new TableKeys(target, indexes, absent);
}

function stringKeysOf(mod: NameSource): Names {
  const all = mod.files(STRINGS);
  const hasKind = (kind: string): boolean => all.some((file) => file.kind === kind);
  const kind = hasKind("strings") && !(mod.version === "legacy" && hasKind("tbl")) ? "strings" : "tbl";
  const files = all.filter((file) => file.kind === kind);
  const present = files.map((file) => fileNameOf(file.name));
  const shipped = kind === "tbl" ? [...TBL_FIRST_IDS.keys()] : SHIPPED_STRING_FILES;
  const absent = shipped.filter((name) => !present.includes(name));
  return new StringKeys(files, absent);
}
