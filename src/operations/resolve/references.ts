// Makes references follow their rows in what a merge has staged.
import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { tableNameOf } from "../../formats/paths.js";
import { wholeNumber } from "../../formats/table/cells.js";
import type { Dispute } from "../../merge/dispute.js";
import { followReferences, type Ask } from "../../merge/references/follow.js";
import { judgeByMeaning, type Judge, type Verdict } from "../../merge/references/same-meaning.js";
import { MergedMods, type States } from "../../merge/references/states.js";
import { separateStringIds } from "../../merge/references/string-clashes.js";
import { eachVersion, VERSIONS, type Side } from "../../merge/versions.js";
import type { FileSource } from "../../mod/files/source.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { amendedSource, indexSource } from "../../platform/git/sources.js";
import { stageBlob, stagedMode, storeContent } from "../../platform/git/staging.js";
import { remember } from "../../util/remember.js";
import type { Conflict } from "./conflict.js";
import type { MergeSetting } from "./merge-setting.js";
import { WorkFile } from "./work-file.js";

const modsBySetting = new WeakMap<MergeSetting, MergedMods>();
const judges = new WeakMap<States, Judge>();

export function modsOf(setting: MergeSetting): MergedMods | undefined {
  if (!setting.heads) return undefined;
  return remember(modsBySetting, setting, () => {
    const { base, ours, theirs } = eachVersion((version) => {
      const source = setting.sourceOf(version);
      return source && setting.treeOf(source, version);
    });
    return new MergedMods({ base, ours: ours!, theirs: theirs! });
  });
}

/** By id, the answer to each dispute that is only about how a reference is written. */
export function settledByMeaning(
  setting: MergeSetting,
  file: UnmergedFile,
  disputes: readonly Dispute[],
): Map<string, Verdict> {
  const table = tableNameOf(file.path);
  const hasFile = (states: States): boolean =>
    VERSIONS.every((version) => file[version] && states[version]?.files(table)[0]?.id === file[version]);
  const states = disputes.length > 0 ? modsOf(setting)?.all.find(hasFile) : undefined;
  if (!states) return new Map();
  const judge = remember(judges, states, () => judgeByMeaning(states));
  return new Map(
    disputes.flatMap((dispute): [string, Verdict][] => {
      const verdict = judge(table, dispute);
      return verdict ? [[dispute.id, verdict]] : [];
    }),
  );
}

/** A staged file that is not as it should be. */
export interface Rewrite {
  path: string;
  /** The blob that is staged, and the one that was before any mending. */
  staged: string;
  before: string;
  bytes: Uint8Array;
  notes: string[];
}

export interface MendingPlan {
  rewrites: Rewrite[];
  /** The files with a reference whose meaning only a person can tell, until the answers are in them. */
  doubts: Conflict[];
}

/** Looks at the index and changes nothing. `first` is the side whose strings keep their ids. */
export function planMending(setting: MergeSetting, first: Side): MendingPlan {
  const mods = modsOf(setting);
  if (!mods) return { rewrites: [], doubts: [] };
  const { store, journal } = setting;
  const staged = indexSource(store);
  const earlier = Object.entries(journal.entries.mended).filter(
    ([path, { after }]) => staged.contentId!(path) === after,
  );
  const unmended = amendedSource(store, staged, new Map(earlier.map(([path, { before }]) => [path, before])));

  const asked = new Map<string, Dispute[]>();
  const ask: Ask = (path, dispute) => {
    remember(asked, path, () => []).push(dispute);
    const answer = journal.answersTo(doubtsFingerprint(unmended, path)).get(dispute.id);
    return typeof answer === "object" ? { value: answer.typed } : answer;
  };
  const mends = mods
    .withResult(setting.treeOf(unmended, "result"))
    .flatMap(({ states, result }) => [
      ...followReferences(states, result, ask),
      ...separateStringIds(states, result, first),
    ]);
  // A file that was mended for another order of rows may need none now. Sets of tables can share their strings.
  const undone = earlier.map(([path]) => ({ path, bytes: unmended.read(path), notes: [] }));
  const rewrites = [...new Map([...undone, ...mends].map((mend) => [mend.path, mend])).values()]
    .filter(({ path, bytes }) => Buffer.compare(bytes, staged.read(path)) !== 0)
    .map((mend) => ({ ...mend, staged: staged.contentId!(mend.path)!, before: unmended.contentId!(mend.path)! }));

  const doubts = [...asked].map(([path, disputes]) =>
    doubtsIn(setting, path, doubtsFingerprint(unmended, path), disputes),
  );
  const isPending = ({ path, fingerprint, disputes }: Conflict): boolean =>
    rewrites.some((rewrite) => rewrite.path === path) ||
    disputes.some(({ id }) => !journal.answersTo(fingerprint).has(id));
  return { rewrites, doubts: doubts.filter(isPending) };
}

const doubtsFingerprint = (source: FileSource, path: string): string => `references ${source.contentId!(path)} ${path}`;

function doubtsIn({ root }: MergeSetting, path: string, fingerprint: string, disputes: Dispute[]): Conflict {
  return {
    path,
    state: "disputed",
    disputes,
    fingerprint,
    workFile: new WorkFile(root, path),
    isEdited: () => false,
    checkTyped(_, value) {
      if ((wholeNumber(value) ?? -1) < 0) throw new InputError("a row's number is a whole number, from 0");
    },
  };
}

/** Writes and stages one file. Throws if it has edits that are not staged, which that would lose. */
export function rewrite({ root, store, journal }: MergeSetting, { path, staged, before, bytes, notes }: Rewrite): void {
  const workFile = new WorkFile(root, path);
  if (workFile.found && !workFile.holds(store.read(staged, path)) && !workFile.holds(bytes)) {
    const reason = 'its references need mending, but it has edits that are not staged; "git add" it, and resolve again';
    throw new InputError(reason, { file: path });
  }
  const after = storeContent(root, path, bytes);
  workFile.replace(after);
  journal.update(({ mended }) => ({ mended: { ...mended, [path]: { before, after, notes } } }));
  stageBlob(root, { path, mode: stagedMode(root, path) }, after);
}
