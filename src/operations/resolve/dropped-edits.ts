// "Use mine" in a git client takes one side's whole file, and with it drops what the other side did undisputed.
// People type in the file after that, so it is judged by the edits that it lacks.
import { InputError } from "../../errors.js";
import { isBinaryFormat } from "../../formats/kind.js";
import { countEdits } from "../../merge/count-edits.js";
import { alone, type Decide } from "../../merge/dispute.js";
import { mergeOnto } from "../../merge/references/onto.js";
import { SIDES, type Side } from "../../merge/versions.js";
import type { FileSource } from "../../mod/files/source.js";
import { formerlyUnmergedFiles, type UnmergedFile } from "../../platform/git/merge-state.js";
import type { MergeSetting } from "./merge-setting.js";
import { settledByMeaning } from "./references.js";
import { holdsMarkers, isSameContent } from "./work-file.js";

/** A side whose file a person may have started from, and how many edits of the other side are missing. */
export interface Taken {
  side: Side;
  dropped: number;
}

/** A file whose conflict git takes for settled. */
export interface SettledFile extends UnmergedFile {
  /** Git has forgotten that it was in conflict, as it does at a reset. */
  isForgotten?: boolean;
}

export function formerConflicts(setting: MergeSetting): SettledFile[] {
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
  const former = formerlyUnmergedFiles(root).filter(
    (file) => file.ours && file.theirs && setting.canMerge(file.path) && isOfThisMerge(file),
  );
  // People reset to unstage a stash.
  const forgotten = (heads.kind === "stash" ? setting.filesChangedByBoth() : [])
    .filter(({ path }) => setting.canMerge(path) && !former.some((file) => file.path === path))
    .map((file) => ({ ...file, isForgotten: true }));
  return [...former, ...forgotten];
}

/** What is wrong with `content` as the end of a conflict: that nobody has settled it, or that it lacks edits. */
export function judgeSettlement(setting: MergeSetting, file: SettledFile, found: Uint8Array): "unsettled" | Taken[] {
  const { path } = file;
  const { store, journal, config } = setting;
  if (holdsMarkers(path, found)) return "unsettled";
  const { settled, mended, first } = journal.entries;
  const isBlob = (bytes: Uint8Array, id: string | undefined): boolean =>
    id !== undefined && isSameContent(path, bytes, store.read(id, path));
  const content = isBlob(found, mended[path]?.after) ? store.read(mended[path]!.before, path) : found;
  const whole = SIDES.find((side) => isBlob(content, file[side]));
  // What a person does to a file after d2git has settled it is their own edit, short of putting one side's file back.
  if (settled[path] && (!whole || isBlob(content, settled[path].id))) return [];

  try {
    const merge = setting.merge(file, first);
    if (file.isForgotten && merge.disputes.length === 0) return [];
    const versions = setting.versionsOf(file);
    const verdicts = settledByMeaning(setting, file, merge.disputes);
    // Whoever unstages or discards their own stash may mean to.
    const sides = SIDES.filter((side) => side === (whole ?? side) && !(file.isForgotten && side === "ours"));
    const taken = sides.map((side): Taken => {
      const decide: Decide = (dispute) => {
        const verdict = verdicts.get(dispute.id);
        return typeof verdict === "object"
          ? merge.typedChoice(dispute, verdict.typed)
          : (verdict ?? alone(side)(dispute));
      };
      const restored = mergeOnto(
        merge.settle(decide),
        { from: versions[side], to: content },
        { path, keys: config.keys },
      );
      return { side, dropped: countEdits(content, restored, path, config.keys) };
    });
    const lacking = taken.filter(({ dropped }) => dropped > 0).sort((a, b) => b.dropped - a.dropped);
    if (lacking.length > 0 || !isBinaryFormat(path) || merge.disputes.length === 0) return lacking;
    // Such a file cannot hold markers. Git leaves our value in each dispute, so that cannot be told from a choice.
    const theirWay = mergeOnto(merge.settle(alone("theirs")), { from: merge.result(0), to: content }, { path });
    return countEdits(content, theirWay, path, config.keys) > 0 ? "unsettled" : [];
  } catch (error) {
    // What d2git cannot merge, it cannot bring back either.
    if (error instanceof InputError) return [];
    throw error;
  }
}
