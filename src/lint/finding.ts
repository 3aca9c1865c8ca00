import { identityOf, rowLabel, type Identity } from "../align/identity.js";
import type { GameRow, GameTable } from "../game/game-table.js";
import type { Mod } from "./mod.js";
import { listOf, type Problem } from "./problem.js";
import type { Rule } from "./rule.js";

/** A problem as it is shown. */
export interface Finding {
  severity: "error" | "warn";
  rule: string;
  file: string;
  line: number | undefined;
  /** What a person would call the row. */
  row: string | undefined;
  column: string | undefined;
  value: string | undefined;
  /** Worked out when first read. */
  readonly message: string;
  /** Many of these in one column are said once. */
  isMinor: boolean;
}

export function findingOf(problem: Problem, rule: Rule, mod: Mod): Finding {
  const { path, line, column, value, message, doubt } = problem;
  return {
    severity: rule.action === "error" && !problem.isMild ? "error" : "warn",
    rule: rule.name,
    file: path,
    line: typeof line === "function" ? line() : line,
    row: rowNameOf(problem, mod) || undefined,
    column,
    value,
    get message() {
      return (
        (typeof message === "function" ? message() : message) + (doubt ? excuse(mod.names(doubt.target).absent) : "")
      );
    },
    isMinor: problem.isMinor ?? false,
  };
}

function excuse(absent: readonly string[]): string {
  return ` It may be in ${absent.length > 2 ? "one of the game's files" : listOf(absent)}, which d2git cannot see.`;
}

const identities = new WeakMap<GameTable, Identity>();

function rowNameOf({ file, row }: Problem, mod: Mod): string | undefined {
  if (row === undefined) return undefined;
  const { table, strings } = mod.file(file) ?? {};
  return table ? nameOfRow({ owner: table, index: row }, mod) : String(strings?.entries[row]?.["Key"] ?? "");
}

export function nameOfRow({ owner, index }: Pick<GameRow, "owner" | "index">, mod: Mod): string {
  if (!identities.has(owner)) identities.set(owner, identityOf(owner.path, [owner.table], mod.settings.keys));
  return rowLabel(owner.table, identities.get(owner)!, index);
}

/** By file and line, without the repeats that workspaces with shared files give. */
export function inOrder(findingsByWorkspace: readonly (readonly Finding[])[]): Finding[] {
  const keyOf = ({ rule, file, line, column, value }: Finding): string => [rule, file, line, column, value].join("\t");
  const earlier = new Set<string>();
  const distinct = findingsByWorkspace.flatMap((findings) => {
    const fresh = findings.filter((finding) => !earlier.has(keyOf(finding)));
    for (const finding of fresh) earlier.add(keyOf(finding));
    return fresh;
  });
  return distinct.sort((a, b) => (a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1));
}
