// Which row a name means.
import type { GameVersion } from "../formats/config/config.js";
import { fileNameOf } from "../formats/paths.js";
import { unquote } from "../formats/table/cells.js";
import { TARGETS, type KeyColumn, type Target, type TargetName } from "../game/schema/targets.js";
import { SHIPPED_STRING_FILES, TBL_FIRST_IDS } from "../game/string-files.js";
import { once } from "../util/remember.js";
import type { ModFile } from "./files/mod-file.js";
import { STRINGS } from "./strings/files.js";
import type { GameRow, GameTable } from "./table/game-table.js";
import { rowIndexOf } from "./table/row-index.js";

export interface Names {
  readonly target: TargetName;
  /** The files that would have to be searched too, but are not there. */
  readonly absent: readonly string[];
  /** Where names are looked for, in words. None where there is nothing to look in, so that no name can be called wrong. */
  readonly searched: readonly string[];
  has(name: string): boolean;
  row(name: string): GameRow | undefined;
  /** Every name, as it is written where it is defined. */
  spellings(): readonly string[];
}

/** As much of a mod as its names come from. */
interface NameSource {
  readonly version: GameVersion;
  table(name: string): GameTable | undefined;
  files(input: string): ModFile[];
}

/** What tables have where no text is wanted. */
const NO_STRING = "null";

export const namesOf = (mod: NameSource, target: TargetName): Names =>
  target === "string" ? new StringKeys(mod) : tableKeysOf(mod, target);

function tableKeysOf(mod: NameSource, target: TargetName): Names {
  const { keys, words = [], wholeCodes }: Target = TARGETS[target];
  const isThere = ({ table, column }: KeyColumn): boolean => mod.table(table)?.has(column) === true;
  const fileOf = ({ table }: KeyColumn): string => `${table}.txt`;
  // The file is reported as damaged. Every name that it held need not be.
  const damaged = keys.find((key) => !isThere(key) && mod.files(key.table).length > 0);
  const present = damaged ? [] : keys.filter(isThere);
  const absent = keys.filter((key) => !isThere(key) && (key.table !== "propertygroups" || mod.version === "3.0"));
  const indexes = present.map(({ table, column, matching }) => rowIndexOf(mod.table(table)!, column, matching));

  function row(name: string): GameRow | undefined {
    for (const index of indexes) {
      const found = index.matching === "code" && wholeCodes && name.length > 4 ? undefined : index.first(name);
      if (found) return found;
    }
    return undefined;
  }
  return {
    target,
    absent: (damaged ? [damaged] : absent).map(fileOf),
    searched: present.map(fileOf),
    has: (name) => row(name) !== undefined || words.includes(name.trim().toLowerCase()),
    row,
    spellings: once(() => indexes.flatMap((index) => index.spellings())),
  };
}

/** String files are large, so a key is first sought where that costs least, and they are all read only for one that is missing. */
class StringKeys implements Names {
  readonly target = "string";
  readonly absent: readonly string[];
  private readonly files: readonly ModFile[];
  private readonly keys = new Set<string>();
  private unread: readonly ModFile[];

  constructor(mod: NameSource) {
    const all = mod.files(STRINGS);
    const hasKind = (kind: string): boolean => all.some((file) => file.kind === kind);
    const kind = hasKind("strings") && !(mod.version === "legacy" && hasKind("tbl")) ? "strings" : "tbl";
    this.unread = this.files = all.filter((file) => file.kind === kind);
    const present = this.files.map((file) => fileNameOf(file.name));
    const shipped = kind === "tbl" ? [...TBL_FIRST_IDS.keys()] : SHIPPED_STRING_FILES;
    this.absent = shipped.filter((name) => !present.includes(name));
  }

  get searched(): readonly string[] {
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

  spellings = once(() => this.files.flatMap(({ content }) => content.keys ?? []));

  private read(files: readonly ModFile[]): void {
    for (const file of files) file.content.keys?.forEach((key) => this.keys.add(key));
    this.unread = this.unread.filter((file) => !files.includes(file));
  }
}
