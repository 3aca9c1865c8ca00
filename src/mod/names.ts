// Which row a name means.
import type { GameVersion } from "../formats/config/config.js";
import { fileNameOf } from "../formats/paths.js";
import { unquote } from "../formats/table/cells.js";
import { TARGETS, type KeyColumn, type Target, type TargetName } from "../game/schema/targets.js";
import { SHIPPED_STRING_FILES, TBL_FIRST_IDS } from "../game/string-files.js";
import { once } from "../util/remember.js";
import type { BuiltInGame } from "./built-in/game.js";
import type { ModFile } from "./files/mod-file.js";
import { STRINGS } from "./strings/files.js";
import type { GameRow, GameTable } from "./table/game-table.js";
import { rowIndexOf } from "./table/row-index.js";

export interface Names {
  readonly target: TargetName;
  /** The files that would have to be searched too, but are not there, nor wholly known. */
  readonly absent: readonly string[];
  /** The files that are not there, and for which the built-in game answers. */
  readonly builtIn: readonly string[];
  /** Where names are looked for, in words. None where there is nothing to look in, so that no name can be called wrong. */
  readonly searched: readonly string[];
  /** Whether those may have the name in the mod's patch, though the built-in game's do not. */
  mayBeNewer(name: string): boolean;
  has(name: string): boolean;
  /** None for a name that only the built-in game has. */
  row(name: string): GameRow | undefined;
  /** Every name in the files that are there, as it is written where it is defined. */
  spellings(): readonly string[];
}

/** As much of a mod as its names come from. */
interface NameSource {
  readonly version: GameVersion;
  readonly builtIn: BuiltInGame | undefined;
  readonly isForNewerPatch: boolean;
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
  const lacking = keys.filter((key) => !isThere(key) && (key.table !== "propertygroups" || mod.version === "3.0"));
  const builtIn = once(() => (damaged ? [] : lacking.filter((key) => mod.builtIn?.knows(key))));
  const indexes = present.map(({ table, column, matching }) => rowIndexOf(mod.table(table)!, column, matching));
  const canMean = (name: string, matching: string): boolean => matching !== "code" || !wholeCodes || name.length <= 4;

  function row(name: string): GameRow | undefined {
    for (const index of indexes) {
      const found = canMean(name, index.matching) && index.first(name);
      if (found) return found;
    }
    return undefined;
  }
  return {
    target,
    get absent() {
      return (damaged ? [damaged] : lacking.filter((key) => !builtIn().includes(key))).map(fileOf);
    },
    get builtIn() {
      return builtIn().map(fileOf);
    },
    get searched() {
      return keys.filter((key) => present.includes(key) || builtIn().includes(key)).map(fileOf);
    },
    mayBeNewer: (name) =>
      builtIn().some((key) => canMean(name, key.matching) && mod.builtIn!.next?.has(key, name)) || mod.isForNewerPatch,
    has: (name) =>
      row(name) !== undefined ||
      words.includes(name.trim().toLowerCase()) ||
      builtIn().some((key) => canMean(name, key.matching) && mod.builtIn!.has(key, name)),
    row,
    spellings: once(() => indexes.flatMap((index) => index.spellings())),
  };
}

/** String files are large, so a key is first sought where that costs least, and they are all read only for one that is missing. */
class StringKeys implements Names {
  readonly target = "string";
  private readonly files: readonly ModFile[];
  private readonly present: readonly string[];
  private readonly lacking: readonly string[];
  private readonly keys = new Set<string>();
  private unread: readonly ModFile[];
  private hasBuiltInKey: ((key: string) => boolean) | undefined;
  private builtInFiles: readonly string[] | undefined;

  constructor(private readonly mod: NameSource) {
    const all = mod.files(STRINGS);
    const hasKind = (kind: string): boolean => all.some((file) => file.kind === kind);
    const isTbl =
      all.length === 0 ? mod.version === "legacy" : !hasKind("strings") || (mod.version === "legacy" && hasKind("tbl"));
    this.unread = this.files = all.filter((file) => file.kind === (isTbl ? "tbl" : "strings"));
    this.present = this.files.map((file) => fileNameOf(file.name));
    const shipped = isTbl ? [...TBL_FIRST_IDS.keys()] : SHIPPED_STRING_FILES;
    this.lacking = shipped.filter((name) => !this.present.includes(name));
  }

  /** A mod with no string file at all may well keep its own outside the repository. */
  get absent(): readonly string[] {
    const isKnown = this.lacking.length > 0 && this.files.length > 0 && this.mod.builtIn?.hasAllStrings;
    return isKnown ? this.lacking.filter((name) => !this.builtIn.includes(name)) : this.lacking;
  }

  get builtIn(): readonly string[] {
    return (this.builtInFiles ??= this.mod.builtIn?.stringFiles.filter((name) => !this.present.includes(name)) ?? []);
  }

  get searched(): readonly string[] {
    this.read(this.unread);
    const hasAny = this.keys.size > 0 || this.builtIn.length > 0;
    return hasAny && !this.files.some((file) => file.content.unreadable) ? ["the string files"] : [];
  }

  has(name: string): boolean {
    const isKnown = (): boolean => this.keys.has(name) || this.keys.has(unquote(name)) || name === NO_STRING;
    while (!isKnown() && this.unread.length > 0) {
      const likely =
        this.unread.find((file) => file.isParsed) ?? this.unread.find((file) => file.mayHold([unquote(name)]));
      this.read(likely ? [likely] : this.unread);
    }
    return isKnown() || this.isBuiltIn(name);
  }

  mayBeNewer = (): boolean => this.mod.isForNewerPatch;

  row = (): undefined => undefined;

  spellings = once(() => this.files.flatMap(({ content }) => content.keys ?? []));

  private isBuiltIn(name: string): boolean {
    this.hasBuiltInKey ??= this.mod.builtIn?.keysIn(this.builtIn) ?? (() => false);
    return this.hasBuiltInKey(unquote(name));
  }

  private read(files: readonly ModFile[]): void {
    for (const file of files) file.content.keys?.forEach((key) => this.keys.add(key));
    this.unread = this.unread.filter((file) => !files.includes(file));
  }
}
