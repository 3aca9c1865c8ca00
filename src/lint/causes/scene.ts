// What the finders of causes share.
import { nameOfRow } from "../../align/row-name.js";
import { fileNameOf, tableNameOf } from "../../formats/paths.js";
import { unquote } from "../../formats/table/cells.js";
import { lineOfRow } from "../../formats/table/table.js";
import type { Mod } from "../../mod/mod.js";
import { referencesByName, type Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf, listOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { remember } from "../../util/remember.js";
import type { Parent } from "../change.js";
import type { Finding, Origin } from "../finding.js";
import { quoted } from "../problem.js";

export interface Setting {
  /** What a command would call the parent. */
  revision: string;
  /** The set of tables that a command means by a bare name. */
  mainMod: Mod;
  /** A free id for a new string, the same each time for one key. */
  stringIdFor(mod: Mod, key: string): number;
}

/** One change to one set of tables, and its findings. */
export class Scene {
  readonly mod: Mod;
  private readonly claimed = new Map<Finding, Finding>();
  private readonly mentions = new Map<string, Map<GameRow, Reference[]>>();

  constructor(
    readonly parent: Parent,
    private readonly findings: readonly Finding[],
    readonly setting: Setting,
  ) {
    this.mod = parent.staged;
  }

  /** Those that no cause explains yet. */
  get open(): Finding[] {
    return this.findings.filter((finding) => !this.claimed.has(finding));
  }

  get explained(): Finding[] {
    return this.findings.map((finding) => this.claimed.get(finding) ?? finding);
  }

  /** `restate` gives what is to be said of an echo, now that its cause is known. */
  claim(origin: Origin, echoes: readonly Finding[], restate?: (echo: Finding) => Partial<Finding> | undefined): void {
    for (const echo of echoes) this.claimed.set(echo, { ...echo, ...restate?.(echo), origin });
  }

  /** The same in twin tables. */
  idOf(...parts: string[]): string {
    return ["cause", this.mod.workspace.location.dataFolder, ...parts].join("\t");
  }

  rowOf({ file, line }: Finding): GameRow | undefined {
    const table = line !== undefined && /\.txt$/i.test(file) ? this.mod.table(tableNameOf(file)) : undefined;
    return table?.path === file ? table.rowAt(line! - lineOfRow(0)) : undefined;
  }

  /** The name in its cell that a finding could not find. */
  missingNameOf(finding: Finding): Reference | undefined {
    const row = finding.detail === undefined ? undefined : this.rowOf(finding);
    if (!row) return undefined;
    const byRow = remember(this.mentions, row.owner.name, (table) => {
      const rows = new Set(this.findings.flatMap((it) => (it.file === finding.file && this.rowOf(it)) || []));
      const search = { tables: [table], withStrings: true };
      return groupBy(referencesByName(this.mod.narrowedTo(table, [...rows]), undefined, search), (it) => it.row);
    });
    const [column, name] = [finding.column?.toLowerCase(), unquote(finding.detail!)];
    return byRow.get(row)?.find((it) => it.column === column && it.text === name && !it.target);
  }

  nameOf(row: GameRow): string {
    return nameOfRow(row, this.mod);
  }

  /** Such as `"Gale", "Tide" and 3 other rows`. */
  namesOf(rows: readonly GameRow[]): string {
    const names = [...new Set(rows.slice(0, MOST_LOOKED_AT).map((row) => this.nameOf(row)))]
      .filter(Boolean)
      .map(quoted);
    if (names.length === 0) return rows.length > 1 ? `${rows.length} rows without a name` : "A row without a name";
    return some(names, rows.length, "other row");
  }

  placeOf(row: GameRow): Pick<Origin, "file" | "line" | "row"> {
    return { file: row.owner.path, line: row.line, row: this.nameOf(row) || undefined };
  }

  /** What to do about files that a repair would change, and that are the fallback's. "" if there are none. */
  unshippedAmong(paths: readonly string[]): string {
    const lacking = [...new Set(paths)].filter((path) => !this.mod.ownsPath(path));
    return lacking.length > 0 ? ` The mod does not ship ${listOf(lacking, "and")}.${this.wayToShip(lacking)}` : "";
  }

  wayToShip(files: readonly string[]): string {
    const { tableFolder, dataFolder } = this.mod.workspace.location;
    const place = files.every((path) => /\.txt$/i.test(path)) ? tableFolder : `the same place below ${dataFolder}`;
    const them = files.length > 1 ? "them" : "it";
    return ` Copy ${them} to ${place}, stage ${them}, and run "d2git check --fix".`;
  }

  /** The command that brings back what was deleted. A name goes into it only if every shell leaves it alone. */
  restoreCommand(file: string, name: string | undefined): string {
    const which = name !== undefined && /^\w[\w' .-]*$/.test(name) ? `"${name}"` : "--deleted";
    const table = fileNameOf(file).replace(/\.txt$/i, "");
    const isPlain = this.mod === this.setting.mainMod && !/\.tbl$/i.test(file);
    return `d2git restore ${isPlain ? table : `"${file}"`} ${which} --from ${this.setting.revision}`;
  }
}

const MOST_NAMED = 3;
const MOST_LOOKED_AT = 20;

function some(words: readonly string[], count: number, other: string): string {
  const named = words.length === count && count <= MOST_NAMED + 1 ? words : words.slice(0, MOST_NAMED);
  const shown = count > named.length ? [...named, countOf(count - named.length, other)] : named;
  return listOf(shown, "and");
}

/** Such as "16 cells in skills.txt (9), skilldesc.txt (4) and runes.txt (3)", and the verb that goes with it. */
export function cellsThat(
  cells: readonly { file: string; line?: number | undefined; column?: string | undefined }[],
  singular: string,
  plural: string,
): string {
  const distinct = new Map(cells.map(({ file, line, column }) => [[file, line, column].join("\t"), file]));
  const files = [...groupBy(distinct.values(), fileNameOf)].sort(([, a], [, b]) => b.length - a.length);
  const names = files.map(([name, { length }]) => (files.length > 1 ? `${name} (${length})` : name));
  const where = some(names, names.length, "other table");
  return `${countOf(distinct.size, "cell")} in ${where} ${distinct.size === 1 ? singular : plural}`;
}

export const cellOfReference = ({ row, column }: Reference): { file: string; line: number; column: string } => ({
  file: row.owner.path,
  line: row.line,
  column,
});

/** A name is deliberate wherever it stands, so one allowance for each rule takes the whole cause. */
export const asUseOfName = (echo: Finding, message: string): Partial<Finding> => ({
  message,
  repair: undefined,
  allowance: { rule: echo.rule, value: unquote(echo.detail!) },
});

/** The table of the game's that a finding says still needs a row, where the mod has neither that table nor a fallback. */
export const unseenUserOf = ({ cause }: Finding): string | undefined => /^used by (.+)/.exec(cause ?? "")?.[1];
