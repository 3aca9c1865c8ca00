// Makes the repairs whose answer is known. They are tried out in memory, and then written together.
import type { Finding } from "../../lint/finding.js";
import { editsOf, type FileEdit, type Repair } from "../../lint/repair.js";
import { applyEdits } from "../../lint/repair/apply.js";
import { causesOf, damagedFilesOf, repairsOf, type Cause } from "../../lint/report/causes.js";
import { cellOf } from "../../lint/report/text.js";
import { stableReferences } from "../../lint/rules/stable-references.js";
import { twinPathOf, twinTables } from "../../lint/rules/twin-tables.js";
import type { FileSource } from "../../mod/files/source.js";
import { confinedPath } from "../../platform/confine.js";
import { readFile } from "../../platform/disk.js";
import { fingerprintOf } from "../../platform/fingerprint.js";
import { unstagedPaths } from "../../platform/git/commit-state.js";
import { runGit } from "../../platform/git/run.js";
import { listOf } from "../../text/terminal.js";
import { remember } from "../../util/remember.js";
import { noteRowOrder } from "../resolve/row-orders.js";
import type { Checked } from "./check.js";
import type { CustomRuleOptions } from "./custom-rules.js";
import { findingsOn, type Scope } from "./scope.js";
import { areSameBytes, writeAll, type BeforeWrite, type Write } from "./write.js";

export interface RepairOptions extends CustomRuleOptions {
  /** With "staged" the repairs are staged too, and none is made that involves a file with unstaged edits. */
  on: Scope;
  /** With "staged": what the commits since this one introduce, too. */
  since?: string | undefined;
  /** Only these causes, even where the repair is a guess. An echo's id stands for its cause. */
  ids?: readonly string[] | undefined;
  /** With `ids`, which of their repairs. */
  way?: number | undefined;
  /** Rows keep their new numbers, and the references follow. */
  renumber?: boolean | undefined;
  beforeWrite?: BeforeWrite | undefined;
}

/** `findings` are those that are left. */
export interface Repaired extends Checked {
  /** A line for each repair. */
  done: string[];
  /** The files that were changed. */
  paths: string[];
}

/** One repair of one cause, in all its places. */
interface Step {
  line: string;
  repairs: Repair[];
  /** The ids of the edits that it deals with. */
  origins?: string[];
}

/** One repair can call for another, as in the twin of the table that it changed. */
const MOST_ROUNDS = 6;

export async function repairFindings(folder: string, options: RepairOptions): Promise<Repaired> {
  const { on, since, customRules, beforeWrite } = options;
  let checked = await findingsOn(folder, on, { since, customRules });
  const { root } = checked;
  const draft = new Draft(root, on === "staged" ? unstagedPaths(root) : new Set());
  const chooser = new Chooser(options, draft);
  const done: string[] = [];
  let hasRenumbered = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const shifted = checked.findings.filter(({ rule }) => rule === stableReferences.name).map(({ repair }) => repair);
    const made = chooser.makeRound(checked.findings);
    hasRenumbered ||= made.some(({ repairs }) =>
      repairs.some((repair) => repair.renumbers || shifted.includes(repair)),
    );
    if (made.length === 0) break;
    done.push(...made.map(({ line }) => line));
    checked = await findingsOn(root, on, { since, customRules, amend: (source) => draft.over(source) });
  }

  const writes = [...draft.writes.values()].filter(({ before, after }) => !areSameBytes(before, after));
  const paths = writes.map(({ path }) => path);
  writeAll(root, writes, beforeWrite, () => {
    if (on === "staged" && paths.length > 0) runGit(["update-index", "--add", "--", ...paths], { cwd: root });
  });
  if (hasRenumbered && on !== "whole") noteRowOrder(root, on);
  return { ...checked, done, paths, notices: [...checked.notices, ...draft.notices] };
}

const isAboutTwin = ({ rule }: Finding): boolean => rule === twinTables.name;

/** Which repairs are wanted, round by round. */
class Chooser {
  /** Of the causes that were dealt with, in any twin. */
  private readonly handled = new Set<string>();
  /** What twins lacked of those causes. */
  private readonly promised = new Set<string>();
  private readonly tried = new Set<string>();

  constructor(
    private readonly options: RepairOptions,
    private readonly draft: Draft,
  ) {}

  /** A twin is copied only once there is nothing left to mend in the original. */
  makeRound(findings: readonly Finding[]): Step[] {
    const damaged = damagedFilesOf(findings);
    if (damaged.length > 0) {
      this.draft.notices.add(`made no repair, since ${listOf(damaged, "and")} cannot be trusted. Mend that first.`);
      return [];
    }
    const causes = causesOf(findings).filter(({ echoes }) => !echoes.every(isAboutTwin));
    const made = this.draft.make(causes.flatMap((cause) => this.stepFor(cause) ?? []));
    for (const id of made.flatMap(({ origins = [] }) => origins)) this.handled.add(id);
    for (const { id, origin } of findings) if (origin && this.handled.has(origin.id)) this.promised.add(id);
    if (made.length > 0) return made;
    const lags = findings.filter((finding) => isAboutTwin(finding) && finding.repair && this.wantsCopy(finding));
    return this.draft.make(
      lags.map(({ file, repair }) => ({ line: `${file}: ${repair!.description}`, repairs: [repair!] })),
    );
  }

  private stepFor(cause: Cause): Step | undefined {
    const repairs = this.repairsFor(cause).filter(({ file, description, edit }) => {
      const key = JSON.stringify([cause.id, file, description, edit]);
      return !this.tried.has(key) && this.tried.add(key);
    });
    if (repairs.length === 0) return undefined;
    const origins = cause.echoes.flatMap(({ origin }) => origin?.id ?? []);
    const { file, description, edit } = repairs[0]!;
    const offer = repairs[0]!.renumbers ? undefined : cause.repairs[this.options.way ?? 0];
    const place = [file, "column" in edit && cellOf(cause)];
    return { line: [...place, offer?.description ?? description].filter(Boolean).join(": "), repairs, origins };
  }

  private repairsFor(cause: Cause): Repair[] {
    const { ids, way = 0, renumber } = this.options;
    const isNamed = ({ id, origin }: Finding): boolean =>
      ids!.includes(id) || (!!origin && this.handled.has(origin.id));
    if (ids) return ids.includes(cause.id) || cause.echoes.some(isNamed) ? repairsOf(cause, way) : [];
    const { origin } = cause.echoes[0]!;
    if (renumber && origin && ["inserted", "moved", "deleted"].includes(origin.kind)) {
      this.handled.add(origin.id);
      return repairsOf(
        cause,
        origin.repairs.findIndex(({ renumbers }) => renumbers),
      );
    }
    return repairsOf(cause, 0).filter(({ isGuess }) => !isGuess);
  }

  /** An edit whose cause still stands is not spread. */
  private wantsCopy({ id, origin, file }: Finding): boolean {
    const { ids } = this.options;
    if (ids?.includes(id)) return true;
    if (origin) return this.handled.has(origin.id);
    return !ids || this.draft.writes.has(twinPathOf(file)) || this.promised.has(id);
  }
}

/** The files as the repairs so far leave them. */
class Draft {
  readonly writes = new Map<string, Write>();
  readonly notices = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly unstaged: ReadonlySet<string>,
  ) {}

  /** Gives the steps that could be made. */
  make(steps: readonly Step[]): Step[] {
    const planned = steps.map((step) => ({ step, edits: step.repairs.flatMap(editsOf) }));
    const possible = planned.filter(({ edits }) => edits.length > 0 && this.isFree(edits));
    for (const [path, after] of applyEdits(
      possible.flatMap(({ edits }) => edits),
      (file) => this.open(file).after!,
    ))
      this.open(path).after = after;
    return possible.map(({ step }) => step);
  }

  over(source: FileSource): FileSource {
    const ids = new Map([...this.writes].map(([path, { after }]) => [path, fingerprintOf(after!)]));
    return {
      ...source,
      read: (path) => this.writes.get(path)?.after ?? source.read(path),
      contentId: (path) => ids.get(path) ?? source.contentId?.(path),
      preload: (paths, isMoreToCome) => source.preload?.(paths, isMoreToCome),
    };
  }

  private isFree(edits: readonly FileEdit[]): boolean {
    const involved = new Set(edits.flatMap(({ file }) => [file, twinPathOf(file)]));
    const obstacles = [...involved].filter((path) => this.unstaged.has(path));
    for (const path of obstacles) {
      const reason = "since it has edits that are not staged. Stage them, and try again.";
      this.notices.add(`made no repair that involves ${path}, ${reason}`);
    }
    return obstacles.length === 0;
  }

  private open(path: string): Write {
    return remember(this.writes, path, () => {
      const before = readFile(confinedPath(this.root, path));
      return { path, before, after: before };
    });
  }
}
