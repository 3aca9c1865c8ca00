import type { Buffer } from "node:buffer";
import { InputError, messageOf } from "../errors.js";
import { CONFIG_FILE } from "../formats/config/file-name.js";
import { isBinaryFormat } from "../formats/kind.js";
import { isLfsPointer } from "../formats/lfs-pointer.js";
import { describeDispute, placeOfDispute } from "../merge/dispute.js";
import { groupDisputes, type Group } from "../merge/groups.js";
import { wholeFileConflict, type ConflictStyle } from "../merge/markers.js";
import { Merge, trivialMerge } from "../merge/merge.js";
import { changedOne, eachVersion, VERSIONS, type Versions } from "../merge/versions.js";
import { withoutInnerConflicts } from "../merge/virtual-base.js";
import { stringRegistry } from "../operations/resolve/string-registry.js";
import { readAnySize, writeFileAtomically } from "../platform/disk.js";
import { fallbackFolder } from "../platform/fallback-folder.js";
import { conflictStyle, lineMergeOf } from "../platform/git/by-line.js";
import { contentOf, pointerTo } from "../platform/git/lfs.js";
import { incomingCommits } from "../platform/git/merge-state.js";
import { isDisabled } from "../platform/off-switch.js";
import { EXIT, printError } from "../platform/process.js";
import { countOf, listSome, printable } from "../text/terminal.js";
import { readRootConfig } from "./root-config.js";

const USAGE = "usage: d2git-merge BASE OURS THEIRS MARKER_SIZE PATH\nMerges into OURS. PATH names the table.";
const DISPUTES_SHOWN = 20;

interface Job {
  path: string;
  markerSize: number;
  /** As git has it, by which their commits are found. */
  storedTheirs: Uint8Array;
}

interface Outcome {
  bytes: Uint8Array;
  isClean: boolean;
  report: string;
}

/** Git's merge driver. OURS is written once, last, and never left as it was when the merge failed. */
export async function runMergeDriver(args: string[]): Promise<number> {
  const [base, ours, theirs, size = "7", path = ours] = args;
  if (!base || !ours || !theirs || !path || !/^[1-9]\d{0,3}$/.test(size)) throw new InputError(USAGE);
  const files = { base, ours, theirs };

  // Past d2git's size limit too: whatever happens, both sides must end up in the file.
  const stored = eachVersion((version) => readAnySize(files[version]));
  const job = { path, markerSize: Number(size), storedTheirs: stored.theirs };
  const isInLfs = VERSIONS.some((version) => isLfsPointer(stored[version]));
  const outcome = await (isInLfs && !trivialMerge(stored) ? mergeInLfs : merge)(stored, job);
  // Git reads this file back at once and deletes it, so it need not reach the disk.
  writeFileAtomically(ours, outcome.bytes, { flush: false });
  if (outcome.report) printError(outcome.report);
  // Node exits with 1 on a crash too, so the command that `install` writes asks for another code.
  return outcome.isClean ? EXIT.fine : Number(process.env["D2GIT_CONFLICT_STATUS"]) || EXIT.findings;
}

/** Git hands over pointers, and must get one back. A conflict is stored too: checking it out shows the markers. */
async function mergeInLfs(stored: Versions<Buffer>, job: Job): Promise<Outcome> {
  try {
    const outcome = await merge(
      eachVersion((version) => contentOf(".", job.path, stored[version])),
      job,
    );
    const isPointer = eachVersion((version) => isLfsPointer(stored[version]));
    return changedOne(isPointer) ? { ...outcome, bytes: pointerTo(".", job.path, outcome.bytes) } : outcome;
  } catch (error) {
    const bytes = isBinaryFormat(job.path) ? stored.ours : wholeFileConflict(stored, job.markerSize);
    return { bytes, isClean: false, report: `d2git: ${causeOf(error, job.path)}\n` };
  }
}

async function merge(versions: Versions<Buffer>, job: Job): Promise<Outcome> {
  const trivial = trivialMerge(versions);
  if (trivial) return { bytes: trivial, isClean: true, report: "" };
  try {
    if (isDisabled()) return mergeLines(versions, job, "");
    return await (job.path === CONFIG_FILE ? mergeSettings : mergeCells)(versions, job);
  } catch (error) {
    const path = printable(job.path);
    const instead = isBinaryFormat(job.path)
      ? `${path} is left as ours; choose a side with "git checkout --ours" or "--theirs"`
      : `leaving ${path} to git's line merge`;
    const report = `d2git: ${causeOf(error, job.path)}\nd2git: ${instead}\n`;
    return mergeLines(versions, job, report);
  }
}

const causeOf = (error: unknown, path: string): string =>
  printable(error instanceof InputError ? error.message : `${path}: internal error: ${messageOf(error)}`);

async function mergeSettings(versions: Versions<Buffer>, job: Job): Promise<Outcome> {
  const byLine = mergeLines(versions, job, "");
  const bytes = byLine.isClean
    ? undefined
    : (await import("../operations/resolve/config-merge.js")).mergeConfig(versions);
  return bytes ? { bytes, isClean: true, report: "" } : byLine;
}

async function mergeCells(versions: Versions<Buffer>, { path, markerSize, storedTheirs }: Job): Promise<Outcome> {
  const config = await readRootConfig();
  const fallback = config?.fallback && fallbackFolder(".", config.fallback);
  const stringIds = stringRegistry({
    path,
    commits: (root) => ({ leading: ["HEAD"], incoming: incomingCommits(root, path, storedTheirs) }),
    fallback,
  });
  // In a criss-cross, the base is itself a merge, whose markers are two longer.
  const hasInnerConflicts = versions.base.includes("<".repeat(markerSize + 2));
  const isAddedByBoth = fallback && versions.base.length === 0;
  const copied = isAddedByBoth && (await import("../operations/resolve/game-file.js")).gameFileFor(path, fallback);
  const base = copied || (hasInnerConflicts ? withoutInnerConflicts(versions.base, path) : versions.base);
  const merged = new Merge({ ...versions, base }, { path, keys: config?.keys, stringIds });
  const isClean = merged.disputes.length === 0;
  const bytes = merged.result(markerSize, isClean ? undefined : conflictStyle());
  return { bytes, isClean, report: reportOf(merged, path) };
}

function reportOf({ disputes, notes }: Merge, path: string): string {
  const lines = notes.map((note) => `d2git: ${printable(path)}: ${printable(note)}\n`);
  if (disputes.length === 0) return lines.join("");
  const groups = groupDisputes(disputes);
  const hidden = groups.length - DISPUTES_SHOWN;
  const describe = ({ cause, disputes: all }: Group): string =>
    cause
      ? `${printable(`${path}  ${cause.before} ${all.length} ${cause.after}`)}: ${listSome(all.map(placeOfDispute))}\n`
      : describeDispute(path, all[0]!, true);
  return [
    ...lines,
    ...groups.slice(0, DISPUTES_SHOWN).map(describe),
    hidden > 0 ? `...and ${hidden} more; "d2git resolve --list" shows them all\n` : "",
    `d2git: ${countOf(groups.length, "conflict")} in ${printable(path)}, and the rest is merged. Run "d2git resolve".\n`,
    isBinaryFormat(path) ? "d2git: such a file cannot hold conflict markers, so it has our text there for now.\n" : "",
    'd2git: to settle them with buttons, run "d2git open" or double-click d2git.exe.\n',
    'd2git: git does not pass -X ours or -X theirs on to d2git; run "d2git resolve --ours" or "--theirs" instead.\n',
  ].join("");
}

function mergeLines(versions: Versions<Buffer>, { path, markerSize }: Job, report: string): Outcome {
  if (isBinaryFormat(path)) return { bytes: versions.ours, isClean: false, report };
  let style: ConflictStyle | undefined;
  try {
    const merged = lineMergeOf(versions, markerSize);
    if (merged) return { ...merged, report };
    style = conflictStyle();
  } catch (error) {
    report += `d2git: ${printable(messageOf(error))}\n`;
  }
  return { bytes: wholeFileConflict(versions, markerSize, style), isClean: false, report };
}
