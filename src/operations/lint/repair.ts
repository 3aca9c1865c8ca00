// Makes the repairs whose answer is known, in what uncommitted work introduces.
import type { Finding } from "../../lint/finding.js";
import { withEdits, type Repair } from "../../lint/repair.js";
import { cellOf } from "../../lint/report/text.js";
import { confinedPath } from "../../platform/confine.js";
import { readFile, writeFileAtomically } from "../../platform/disk.js";
import { unstagedPaths } from "../../platform/git/commit-state.js";
import { stageFromDisk } from "../../platform/git/staging.js";
import { groupBy } from "../../util/group-by.js";
import { checkUncommitted, type Checked, type Stage } from "./check.js";
import type { CustomRuleOptions } from "./custom-rules.js";

export interface RepairOptions extends CustomRuleOptions {
  /** With "staged" the repairs are staged too, and a file with unstaged edits is left alone. */
  on: Stage;
  /** Only these findings, even where the repair is a guess. */
  ids?: readonly string[] | undefined;
}

/** `findings` are those that are left. */
export interface Repaired extends Checked {
  /** A line for each repair. */
  done: string[];
}

type Repairable = Finding & { repair: Repair };

/** One repair can call for another, as in the twin of the table that it changed. */
const MOST_ROUNDS = 4;

export async function repairFindings(folder: string, { on, ids, customRules }: RepairOptions): Promise<Repaired> {
  let checked = await checkUncommitted(folder, on, { customRules });
  const { root } = checked;
  const unstaged = on === "staged" ? unstagedPaths(root) : new Set<string>();
  const isWanted = (finding: Finding): finding is Repairable =>
    finding.repair !== undefined && (ids ? ids.includes(finding.id) : !finding.repair.isGuess);
  const obstacleTo = ({ repair: { file, edit } }: Repairable): string | undefined =>
    [file, ...(edit.kind === "copy-cells" ? [edit.from] : [])].find((path) => unstaged.has(path));

  const done: string[] = [];
  for (let round = 0; round < (ids ? 1 : MOST_ROUNDS); round++) {
    const possible = checked.findings.filter(isWanted).filter((finding) => !obstacleTo(finding));
    // A twin is copied only once the original is mended.
    const mendings = ids ? possible : possible.filter(({ repair }) => repair.edit.kind !== "copy-cells");
    const chosen = mendings.length > 0 ? mendings : possible;
    if (chosen.length === 0) break;
    const written = writeRepairs(root, chosen);
    if (on === "staged") for (const path of written) stageFromDisk(root, path);
    for (const finding of chosen) done.push(describe(finding));
    checked = await checkUncommitted(root, on, { customRules });
  }
  const obstacles = new Set(checked.findings.filter(isWanted).flatMap((finding) => obstacleTo(finding) ?? []));
  const skipped = [...obstacles].map(
    (path) =>
      `made no repair that involves ${path}, since it has edits that are not staged. Stage them, and try again.`,
  );
  return { ...checked, done, notices: [...checked.notices, ...skipped] };
}

/** All are worked out before any is written. Gives the files. */
function writeRepairs(root: string, findings: readonly Repairable[]): string[] {
  const byFile = groupBy(findings, ({ repair }) => repair.file);
  const results = [...byFile].map(([file, own]) => {
    const edits = own.map(({ repair }) => repair.edit);
    return {
      target: confinedPath(root, file),
      bytes: withEdits(file, edits, (path) => readFile(confinedPath(root, path))),
    };
  });
  for (const { target, bytes } of results) writeFileAtomically(target, bytes);
  return [...byFile.keys()];
}

function describe(finding: Repairable): string {
  const { file, description, edit } = finding.repair;
  return [file, "column" in edit && cellOf(finding), description].filter(Boolean).join(": ");
}
