// Records in d2git.toml that findings are deliberate, and takes that back.
import { withoutAllowances } from "./without-allowances.js";
import { describeAllowance, type Allowance } from "../../formats/config/allowance.js";
import { parseConfig } from "../../formats/config/config.js";
import { withAllowances } from "../../formats/config/edit.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import type { Finding } from "../../lint/finding.js";
import { causesOf, type Cause } from "../../lint/report/causes.js";
import { twinTables } from "../../lint/rules/twin-tables.js";
import { confinedPath } from "../../platform/confine.js";
import { readFileIfPresent } from "../../platform/disk.js";
import { spawnGit } from "../../platform/git/run.js";
import { stageBlob, storeContent } from "../../platform/git/staging.js";
import type { WithNotices } from "../outcome.js";
import { findingsOn, type Scope } from "./scope.js";
import { writeAll, type BeforeWrite } from "./write.js";

export interface AllowOptions {
  on: Scope;
  /** Stage the new lines, and only those. The default is to do so for staged work. */
  stage?: boolean;
  /** Only these causes. An echo's id stands for its cause. The default is every error. */
  ids?: readonly string[] | undefined;
  withWarnings?: boolean | undefined;
  beforeWrite?: BeforeWrite | undefined;
}

export interface Allowed extends WithNotices {
  allowed: Allowance[];
  /** Damage, which is never deliberate. */
  refused: Finding[];
}

export async function allowFindings(folder: string, options: AllowOptions): Promise<Allowed> {
  const { on, ids, withWarnings, stage = on === "staged", beforeWrite } = options;
  const { root, findings, notices } = await findingsOn(folder, on);
  const isChosen = (cause: Cause): boolean =>
    ids ? [cause, ...cause.echoes].some(({ id }) => ids.includes(id)) : withWarnings || cause.severity === "error";
  const chosen = causesOf(findings)
    .filter(isChosen)
    .flatMap(({ echoes, rule }) =>
      // That would let the twin lag behind for good, and not only in this edit.
      echoes.filter((echo) => echo.rule !== twinTables.name || rule === twinTables.name),
    );
  const distinct = new Map(
    chosen.flatMap(({ allowance }) => (allowance ? [[JSON.stringify(allowance), allowance]] : [])),
  );
  const allowed = [...distinct.values()];
  if (allowed.length > 0) record(root, allowed, stage, beforeWrite);
  return { allowed, refused: chosen.filter(({ allowance }) => !allowance), notices };
}

const configOnDisk = (root: string): Uint8Array | undefined => readFileIfPresent(confinedPath(root, CONFIG_FILE));

/** The file on disk and the staged one each get the lines, so that other edits of either stay where they are. */
function record(root: string, allowances: readonly Allowance[], stage: boolean, beforeWrite?: BeforeWrite): void {
  const before = configOnDisk(root);
  const staged = stage ? spawnGit(["cat-file", "blob", `:0:${CONFIG_FILE}`], { cwd: root }) : undefined;
  // A file that git does not have yet is what the check went by, so all of it goes in.
  const toStage = staged && withAllowances(staged.status === 0 ? staged.stdout : before, allowances);
  writeAll(root, [{ path: CONFIG_FILE, before, after: withAllowances(before, allowances) }], beforeWrite, () => {
    if (toStage) stageBlob(root, { path: CONFIG_FILE, mode: "100644" }, storeContent(root, CONFIG_FILE, toStage));
  });
}

/** Those of the file on disk. */
export function listAllowances(root: string): { allowance: Allowance; words: string }[] {
  const bytes = configOnDisk(root);
  const allowances = bytes ? parseConfig(bytes).allowances : [];
  return allowances.map((allowance) => ({ allowance, words: describeAllowance(allowance) }));
}

export function removeAllowance(
  root: string,
  allowance: Allowance,
  options: Pick<AllowOptions, "beforeWrite"> = {},
): void {
  const before = configOnDisk(root);
  const after = before && withoutAllowances(before, [allowance]);
  writeAll(root, [{ path: CONFIG_FILE, before, after }], options.beforeWrite);
}
