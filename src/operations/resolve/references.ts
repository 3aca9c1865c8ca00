// The versions of a merge as mods, in which a reference has a meaning.
import { tableNameOf } from "../../formats/paths.js";
import type { Dispute } from "../../merge/dispute.js";
import { judgeByMeaning, type Verdict } from "../../merge/references/same-meaning.js";
import { MergedMods, type States } from "../../merge/references/states.js";
import { eachVersion, VERSIONS, type Versions } from "../../merge/versions.js";
import type { Mod } from "../../mod/mod.js";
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
  // The file of an octopus may be of any two of its sides.
  const withFile = ({ base, ours, theirs, others }: States): Versions<Mod>[] => {
    const [inBase, inOurs, inTheirs] = VERSIONS.map((version) =>
      (version === "base" ? [base] : version === "ours" ? [ours, theirs, ...others] : [theirs, ...others]).find(
        (mod) => file[version] && mod?.files(table)[0]?.id === file[version],
      ),
    );
    return inBase && inOurs && inTheirs ? [{ base: inBase, ours: inOurs, theirs: inTheirs }] : [];
  };
  const [mods] = disputes.length > 0 ? (modsOf(setting)?.all.flatMap(withFile) ?? []) : [];
  return mods ? judgeByMeaning(mods, table, disputes) : new Map();
}
