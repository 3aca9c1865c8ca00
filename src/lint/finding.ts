import { identityOf, rowLabel, type Identity } from "../align/identity.js";
import type { GameRow, GameTable } from "../game/game-table.js";
import { remember } from "../game/remember.js";
import type { Mod } from "./mod.js";
import { listOf, type Problem } from "./problem.js";
import type { Rule } from "./rule.js";

/** A problem as it is shown. What is costly is only worked out for the findings that are printed. */
export class Finding {
  readonly severity: "error" | "warn";
  readonly rule: string;
  readonly file: string;
  readonly line: number | undefined;
  readonly column: string | undefined;
  readonly value: string | undefined;
  readonly cause: string | undefined;

  constructor(
    private readonly problem: Problem,
    rule: Rule,
    private readonly mod: Mod,
  ) {
    this.severity = rule.action === "error" && !problem.isMild ? "error" : "warn";
    this.rule = rule.name;
    this.file = problem.path;
    this.line = typeof problem.line === "function" ? problem.line() : problem.line;
    this.column = problem.column;
    this.value = problem.value;
    this.cause = problem.cause;
  }

  /** What a person would call the row. */
  get row(): string | undefined {
    const { file, row: index } = this.problem;
    if (index === undefined) return undefined;
    const { table, keys } = this.mod.file(file)?.content ?? {};
    return (table ? nameOfRow({ owner: table, index }, this.mod) : keys?.[index]) || undefined;
  }

  get message(): string {
    const { message, doubt } = this.problem;
    const text = typeof message === "function" ? message() : message;
    if (!doubt) return text;
    const { absent } = this.mod.names(doubt.target);
    return `${text} It may be in ${absent.length > 2 ? "one of the game's files" : listOf(absent)}, which d2git cannot see.`;
  }
}

const identities = new WeakMap<GameTable, Identity>();

export function nameOfRow({ owner, index }: Pick<GameRow, "owner" | "index">, mod: Mod): string {
  const identity = remember(identities, owner, () => identityOf(owner.path, [owner.table], mod.settings.keys));
  return rowLabel(owner.table, identity, index);
}

/** By file and line, without the repeats that workspaces with shared files give. */
export function inOrder([first = [], ...others]: readonly (readonly Finding[])[]): Finding[] {
  const keyOf = ({ rule, file, line, column, value }: Finding): string => [rule, file, line, column, value].join("\t");
  let all = first;
  for (const findings of others) {
    const earlier = new Set(all.map(keyOf));
    all = all.concat(findings.filter((finding) => !earlier.has(keyOf(finding))));
  }
  return all.toSorted((a, b) => (a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1));
}
