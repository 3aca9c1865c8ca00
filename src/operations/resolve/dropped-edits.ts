// "Use mine" in a git client takes one side's whole file, and with it drops what the other side did undisputed.
// People type in the file after that, so it is judged by the edits that it lacks.
import { InputError } from "../../errors.js";
import { isBinaryFormat, isGameData } from "../../formats/kind.js";
import { countEdits } from "../../merge/count-edits.js";
import { alone, type Decide } from "../../merge/dispute.js";
import { mergeOnto } from "../../merge/references/onto.js";
import { eachVersion, SIDES, type Side } from "../../merge/versions.js";
import type { FileSource } from "../../mod/files/source.js";
import { lineMergeOf } from "../../platform/git/by-line.js";
import { formerlyUnmergedFiles, type UnmergedFile } from "../../platform/git/merge-state.js";
import { autoMergedSource } from "../../platform/git/sources.js";
import { groupBy } from "../../util/group-by.js";
import { once } from "../../util/remember.js";
import type { MergeSetting } from "./merge-setting.js";
import { settledByMeaning } from "./references.js";
import { holdsMarkers, isSameContent } from "./work-file.js";

const MARKER_SIZE = 7;

/** A side whose file a person may have started from, and how many edits of the other side are missing. */
export interface Taken {
  side: Side;
  dropped: number;
}

/** A file that git takes for merged. */
export interface SettledFile extends UnmergedFile {
  /** "clean": git merged it by itself. "forgotten": perhaps not, but a reset has made git forget. "by line": without d2git. */
  was?: "clean" | "forgotten" | "by line";
}

/** The files that a person may have settled wrongly: those that were in conflict, or that changed while others were. */
export function filesToJudge(setting: MergeSetting, staged: FileSource, edited: readonly string[] = []): SettledFile[] {
  const { settled, mended } = setting.journal.entries;
  const former = formerConflicts(setting);
  const byGit = once(() => autoMergedSource(setting.store));
  const isAs = (path: string, id: string | undefined): boolean => {
    const now = staged.contentId!(path);
    return !edited.includes(path) && (now === id || (now === mended[path]?.after && mended[path]?.before === id));
  };
  // People reset to unstage a stash.
  const forgotten = setting.heads?.kind === "stash" ? setting.filesChangedByBoth() : [];
  // Excel does not notice that git has changed a table, and saves the old one over it.
  const clean = former.length > 0 && !setting.heads!.patch && byGit() ? filesChangedByTheirs(setting) : [];
  // An octopus asks no driver. Where more than two sides changed a file, the rules have to do.
  const pairs = setting.heads?.others?.length ? groupBy(setting.filesChangedByBoth(), ({ path }) => path).values() : [];
  const files: SettledFile[] = [
    ...[...pairs].flatMap(([file, ...more]) => (more.length === 0 ? { ...file!, was: "by line" as const } : [])),
    ...clean
      .filter(({ path }) => !isAs(path, byGit()!.contentId!(path)))
      .map((file) => ({ ...file, was: "clean" as const })),
    ...forgotten.map((file) => ({ ...file, was: "forgotten" as const })),
    ...former,
  ];
  return [...new Map(files.map((file) => [file.path, file])).values()].filter(
    ({ path }) => staged.contentId!(path) && !isAs(path, settled[path]?.id) && setting.canMerge(path),
  );
}

function filesChangedByTheirs(setting: MergeSetting): UnmergedFile[] {
  const sources = eachVersion((version) => setting.sourceOf(version));
  return sources.theirs!.paths.filter(isGameData).flatMap((path) => {
    const ids = eachVersion((version) => sources[version]?.contentId!(path));
    return ids.base && ids.ours && ids.theirs !== ids.base && ids.theirs !== ids.ours
      ? { path, mode: "100644", ...ids }
      : [];
  });
}

function formerConflicts(setting: MergeSetting): UnmergedFile[] {
  const { root, heads } = setting;
  if (!heads || heads.kind === "committed") return [];
  // Git may still remember the conflicts of an earlier merge.
  const has = (source: FileSource, path: string, id: string | undefined): boolean =>
    source.contentId!(path)
      ? source.contentId!(path) === id
      : source.paths.some((other) => source.contentId!(other) === id);
  const incoming = (): FileSource[] => [setting.sourceOf("theirs")!, ...setting.otherSources()];
  // Our side of an octopus, a stash or a pick without a commit is whatever was staged by then.
  const isOnCommit = !heads.others?.length && heads.kind !== "stash" && heads.kind !== "cherry-pick";
  const isOfThisMerge = ({ path, ours, theirs }: UnmergedFile): boolean =>
    incoming().some((source) => has(source, path, theirs)) &&
    (!isOnCommit || has(setting.sourceOf("ours")!, path, ours));
  return formerlyUnmergedFiles(root).filter((file) => file.ours && file.theirs && isOfThisMerge(file));
}

/** What is wrong with `content` as the end of a conflict: that nobody has settled it, or that it lacks edits. */
export function judgeSettlement(setting: MergeSetting, file: SettledFile, found: Uint8Array): "unsettled" | Taken[] {
  const { path } = file;
  const { store, journal, heads } = setting;
  const { keys } = setting.config;
  if (holdsMarkers(path, found)) return "unsettled";
  const { settled, mended, first } = journal.entries;
  const isBlob = (bytes: Uint8Array, id: string | undefined): boolean =>
    id !== undefined && isSameContent(path, bytes, store.read(id, path));
  const content = isBlob(found, mended[path]?.after) ? store.read(mended[path]!.before, path) : found;
  const whole = SIDES.find((side) => isBlob(content, file[side]));
  const record = settled[path];
  // A file that was kept as it is has no `plain`.
  if (record && (isBlob(content, record.id) || (!record.plain && !whole))) return [];

  try {
    const merge = setting.merge(file, first);
    if (file.was === "forgotten" && merge.disputes.length === 0) return [];
    const versions = setting.versionsOf(file);
    const verdicts = settledByMeaning(setting, file, merge.disputes);
    if (file.was === "by line") {
      const byLine = lineMergeOf(versions, MARKER_SIZE);
      const isWrong =
        merge.disputes.length > verdicts.size ||
        (verdicts.size === 0 && countEdits(content, merge.result(0), path, keys) > 0);
      return byLine?.isClean && isSameContent(path, byLine.bytes, content) && isWrong ? "unsettled" : [];
    }
    // Whoever unstages or discards their own stash may mean to.
    const isOwnStash = (side: Side): boolean => side === "ours" && file.was !== undefined && heads!.kind === "stash";
    const sides = SIDES.filter((side) => side === (whole ?? side) && !isOwnStash(side));
    const taken = sides.map((side): Taken => {
      const decide: Decide = (dispute) => {
        const verdict = verdicts.get(dispute.id);
        return typeof verdict === "object"
          ? merge.typedChoice(dispute, verdict.typed)
          : (verdict ?? alone(side)(dispute));
      };
      const [from, merged] = [versions[side], merge.settle(decide)];
      const restored = mergeOnto(merged, { from, to: content }, { path, keys });
      const dropped = countEdits(content, restored, path, keys);
      if (file.was !== "clean" && !record) return { side, dropped };
      // In a file that was merged already, to undo an edit or to bring a row back is a person's own edit. To undo all is not.
      const isAll =
        dropped >= countEdits(from, merged, path, keys) &&
        countEdits(content, restored, path, keys, "but deletions") > 0;
      return { side, dropped: isAll ? dropped : 0 };
    });
    const lacking = taken.filter(({ dropped }) => dropped > 0).sort((a, b) => b.dropped - a.dropped);
    if (lacking.length > 0 || record || !isBinaryFormat(path) || merge.disputes.length === 0) return lacking;
    // Such a file cannot hold markers. Git leaves our value in each dispute, so that cannot be told from a choice.
    const theirWay = mergeOnto(merge.settle(alone("theirs")), { from: merge.result(0), to: content }, { path });
    return countEdits(content, theirWay, path, keys) > 0 ? "unsettled" : [];
  } catch (error) {
    // What d2git cannot merge, it cannot bring back either.
    if (error instanceof InputError) return [];
    throw error;
  }
}
