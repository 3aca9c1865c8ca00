import { nameOfRow } from "../align/row-name.js";
import type { Allowance } from "../formats/config/allowance.js";
import type { Mod } from "../mod/mod.js";
import { allowanceFor } from "./allowances.js";
import { textOf, type Problem } from "./problem.js";
import type { Repair } from "./repair.js";
import type { Rule } from "./rule.js";

/** The edit that a finding is an echo of. */
export interface Origin extends Pick<Finding, "file" | "line" | "row" | "column" | "message"> {
  /** The same in twin tables. */
  id: string;
  kind: "renamed" | "inserted" | "moved" | "deleted" | "incomplete" | "damaged";
  /** What was done, such as `"Gale" was deleted`. The message starts with it. */
  title: string;
  /** Many edits of one file that share this are said once. */
  likeness?: string;
  /** The main one first. */
  repairs: Repair[];
}

/** A problem as it is shown. */
export interface Finding {
  /** The same on the next run, while the file is unchanged. */
  id: string;
  severity: "error" | "warn";
  rule: string;
  file: string;
  line?: number | undefined;
  /** What a person would call the row. */
  row?: string | undefined;
  column?: string | undefined;
  value?: string | undefined;
  message: string;
  /** Findings of one cause are folded into one where there are many. */
  cause?: string | undefined;
  /** See `Fault` for these three. */
  detail?: string | undefined;
  breaks?: string | undefined;
  lacks?: string | undefined;
  origin?: Origin | undefined;
  repair?: Repair | undefined;
  /** What `allow` would record. Damage to a file has none. */
  allowance?: Allowance | undefined;
}

/** Works its costly members out when they are asked for. A full lint finds thousands, and shows a few dozen. */
export class LazyFinding implements Finding {
  readonly severity: Finding["severity"];
  readonly rule: string;
  readonly file: string;
  readonly line: number | undefined;
  readonly column: string | undefined;
  readonly value: string | undefined;
  readonly cause: string | undefined;
  #message: string | undefined;
  readonly #problem: Problem;
  readonly #rule: Rule;
  readonly #mod: Mod;
  readonly #before: Mod | undefined;

  /** `before` is the commit's first parent. */
  constructor(problem: Problem, rule: Rule, mod: Mod, before?: Mod) {
    this.severity = rule.action === "error" && !problem.isMild ? "error" : "warn";
    this.rule = rule.name;
    this.file = problem.path;
    this.line = typeof problem.line === "function" ? problem.line() : problem.line;
    this.column = problem.column;
    this.value = problem.value;
    this.cause = problem.cause;
    this.#problem = problem;
    this.#rule = rule;
    this.#mod = mod;
    this.#before = before;
  }

  get id(): string {
    // Without a line, only the words tell two findings apart.
    return [this.rule, this.file, this.line ?? this.message, this.column, this.value, this.#problem.detail].join("\t");
  }

  get detail(): string | undefined {
    return this.#problem.detail;
  }

  get row(): string | undefined {
    return rowOf(this.#problem, this.#mod);
  }

  get message(): string {
    return (this.#message ??= textOf(this.#problem));
  }

  get repair(): Repair | undefined {
    const repair = this.#problem.repair?.(this.#problem, (name) => this.#before?.file(name));
    return repair && this.#mod.ownsPath(repair.file) ? repair : undefined;
  }

  get allowance(): Allowance | undefined {
    return this.#rule.findsDamage ? undefined : allowanceFor(this, this.#rule.isAboutRows);
  }

  /** As plain data. */
  toJSON(): Finding {
    const { rule, file, row, column, value, id, severity, line, message, cause, repair, allowance } = this;
    const { detail, breaks, lacks } = this.#problem;
    const about = { cause, detail, breaks, lacks };
    return { rule, file, row, column, value, id, severity, line, message, ...about, repair, allowance };
  }
}

function rowOf({ file, row: index }: Problem, mod: Mod): string | undefined {
  if (index === undefined) return undefined;
  const { table, keys } = mod.file(file)?.content ?? {};
  return (table ? nameOfRow({ owner: table, index }, mod) : keys?.[index]) || undefined;
}

/** By file and line, without the repeats that workspaces with shared files give. */
export function inOrder([first = [], ...others]: readonly (readonly Finding[])[]): Finding[] {
  let all = first;
  for (const findings of others) {
    const earlier = new Set(all.map(({ id }) => id));
    all = all.concat(findings.filter(({ id }) => !earlier.has(id)));
  }
  return all.toSorted((a, b) => (a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1));
}
