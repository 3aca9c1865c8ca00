// The versions of a merge as mods, in which a reference has a meaning.
import { tableNameOf } from "../../formats/paths.js";
import type { Dispute } from "../../merge/dispute.js";
import { judgeByMeaning, type Verdict } from "../../merge/references/same-meaning.js";
import { MergedMods, type States } from "../../merge/references/states.js";
import { eachVersion, VERSIONS } from "../../merge/versions.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { remember } from "../../util/remember.js";
import type { MergeSetting } from "./merge-setting.js";

const modsBySetting = new WeakMap<MergeSetting, MergedMods>();

export function modsOf(setting: MergeSetting): MergedMods | undefined {
  if (!setting.heads) return undefined;
  return remember(modsBySetting, setting, () => {
    const { base, ours, theirs } = eachVersion((version) => {
      const source = setting.sourceOf(version);
      return source && setting.treeOf(source, version);
    });
    const others = setting.otherSources().map((source) => setting.treeOf(source, "theirs"));
    return new MergedMods({ base, ours: ours!, theirs: theirs!, others });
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
  return states ? judgeByMeaning(states, table, disputes) : new Map();
}
