// Makes references follow their rows in a merge's result. What is staged and what is on disk are each made right in itself.
import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { wholeNumber } from "../../formats/table/cells.js";
import type { Dispute } from "../../merge/dispute.js";
import { followReferences, type Ask, type Mend } from "../../merge/references/follow.js";
import { updateNewTwins } from "../../merge/references/new-twins.js";
import { sameTablesIn } from "../../merge/references/states.js";
import { separateStringIds } from "../../merge/references/string-clashes.js";
import type { Side } from "../../merge/versions.js";
import type { FileSource } from "../../mod/files/source.js";
import { amendedSource, indexSource } from "../../platform/git/sources.js";
import { stageBlob, stagedMode, storeBytes, storeContent } from "../../platform/git/staging.js";
import { remember } from "../../util/remember.js";
import type { Conflict } from "./conflict.js";
import type { MergeSetting } from "./merge-setting.js";
import { modsOf } from "./references.js";
import { earlierOrders, noteRowOrder } from "./row-orders.js";
import { withUnstagedEdits } from "./unstaged.js";
import { WorkFile } from "./work-file.js";

/** What one copy of a file must become. */
interface Change extends Mend {
  /** The blob that it is now, and the one that it was before any mending. */
  now: string;
  before: string;
}

/** A file that is not as it should be. */
export interface Rewrite {
  path: string;
  notes: string[];
  staged: Change | undefined;
  /** The very same as `staged` where no table has unstaged edits. */
  onDisk: Change | undefined;
}

export interface MendingPlan {
  rewrites: Rewrite[];
  /** The files with a reference whose meaning only a person can tell, until the answers are in them. */
  doubts: Conflict[];
}

/** Changes nothing. `first` is the side whose strings keep their ids. */
export function planMending(setting: MergeSetting, first: Side, only?: "staged"): MendingPlan {
  if (!setting.heads) return { rewrites: [], doubts: [] };
  const { store, journal } = setting;
  const index = indexSource(store);
  const workTree = only ? index : withUnstagedEdits(store, index);

  const asked = new Map<string, Map<string, Dispute>>();
  const answer: Ask = (path, { id }) => {
    const given = journal.answersTo(doubtsFingerprint(path)).get(id);
    return typeof given === "object" ? { value: given.typed } : given;
  };
  const ask: Ask = (path, dispute) => {
    remember(asked, path, () => new Map<string, Dispute>()).set(dispute.id, dispute);
    return answer(path, dispute);
  };
  const onDisk = changesIn(setting, workTree, first, ask);
  // Git stages only a part of a stash, and what that part lacks is not gone.
  const staged =
    workTree === index ? onDisk : changesIn(setting, index, first, setting.heads.kind === "stash" ? answer : ask);
  const rewrites = [...new Map([...staged, ...onDisk])].map(([path, { notes }]) => ({
    path,
    notes,
    staged: staged.get(path),
    onDisk: onDisk.get(path),
  }));

  const doubts = [...asked].map(([path, disputes]) => doubtsIn(setting, path, [...disputes.values()]));
  const isPending = ({ path, fingerprint, disputes }: Conflict): boolean =>
    rewrites.some((rewrite) => rewrite.path === path) ||
    disputes.some(({ id }) => !journal.answersTo(fingerprint).has(id));
  return { rewrites, doubts: doubts.filter(isPending) };
}

function changesIn(setting: MergeSetting, source: FileSource, first: Side, ask: Ask): Map<string, Change> {
  const { store, journal, gitFolder, heads } = setting;
  const mods = modsOf(setting)!;
  const mended = Object.entries(journal.entries.mended).filter(
    ([path, { after }]) => source.contentId!(path) === after,
  );
  const unmended = amendedSource(store, source, new Map(mended.map(([path, { before }]) => [path, before])));
  const tree = setting.treeOf(unmended, "result");
  const earlier = earlierOrders(store, gitFolder, heads!.ours, source).map((order) => setting.treeOf(order, "result"));

  const mends = mods.withResult(tree).flatMap(({ states, result }) => [
    ...followReferences(
      states,
      result,
      ask,
      earlier.flatMap((order) => sameTablesIn(order, result, tree) ?? []),
    ),
    ...separateStringIds(states, result, first),
  ]);
  // A file that was mended for another order of rows may need none now. Sets of tables can share their strings.
  const undone = mended.map(([path]) => ({ path, bytes: unmended.read(path), notes: [] }));
  const latest = new Map([...undone, ...mends, ...updateNewTwins(mods, tree, mends)].map((mend) => [mend.path, mend]));
  return new Map(
    [...latest]
      .filter(([path, { bytes }]) => Buffer.compare(bytes, source.read(path)) !== 0)
      .map(([path, mend]) => [path, { ...mend, now: source.contentId!(path)!, before: unmended.contentId!(path)! }]),
  );
}

const doubtsFingerprint = (path: string): string => `references ${path}`;

function doubtsIn({ root }: MergeSetting, path: string, disputes: Dispute[]): Conflict {
  return {
    path,
    state: "disputed",
    disputes,
    fingerprint: doubtsFingerprint(path),
    workFile: new WorkFile(root, path),
    isEdited: () => false,
    checkTyped(_, value) {
      if ((wholeNumber(value) ?? -1) < 0) throw new InputError("a row's number is a whole number, from 0");
    },
  };
}

/** Writes one file and stages it, each as far as it needs that. Edits that were not staged stay so. */
export function rewrite({ root, store, journal }: MergeSetting, { path, notes, staged, onDisk }: Rewrite): void {
  const { before, bytes } = (staged ?? onDisk)!;
  const isAsStaged = !onDisk || onDisk.now === indexSource(store).contentId!(path);
  const after = staged || isAsStaged ? storeContent(root, path, bytes) : storeBytes(root, bytes);
  const workFile = new WorkFile(root, path);
  if (onDisk && workFile.found) {
    if (!workFile.holds(store.read(onDisk.now, path)))
      throw new InputError("it was saved again just now", { file: path });
    if (isAsStaged) workFile.replace(onDisk === staged ? after : storeContent(root, path, onDisk.bytes));
    else workFile.write(onDisk.bytes);
  }
  journal.update(({ mended }) => ({ mended: { ...mended, [path]: { before, after, notes } } }));
  if (staged) stageBlob(root, { path, mode: stagedMode(root, path) }, after);
}

export function noteMending({ root }: MergeSetting, rewrites: readonly Rewrite[]): void {
  if (rewrites.some(({ staged }) => staged)) noteRowOrder(root, "staged");
  if (rewrites.some(({ staged, onDisk }) => onDisk && onDisk !== staged)) noteRowOrder(root, "work-tree");
}
