// Takes one write back out of a file that may have been edited since, and keeps those later edits.
import { InputError } from "../../../errors.js";
import { withoutAllowances } from "../../lint/without-allowances.js";
import { areSameAllowance, type Allowance } from "../../../formats/config/allowance.js";
import { emptyConfig, parseConfig, type Config } from "../../../formats/config/config.js";
import { withAllowances, withFallback } from "../../../formats/config/edit.js";
import { CONFIG_FILE } from "../../../formats/config/file-name.js";
import { isGameData } from "../../../formats/kind.js";
import { fileNameOf } from "../../../formats/paths.js";
import { alone, placeOfDispute } from "../../../merge/dispute.js";
import { Merge } from "../../../merge/merge.js";
import { areSameBytes, type Write } from "../../lint/write.js";

type Content = Uint8Array | undefined;

export interface Reversal {
  bytes: Content;
  /** The places that were edited again since, and whose later edit `bytes` lacks. */
  overwritten: string[];
}

export function reverse(write: Write, now: Content, keys: () => Config["keys"]): Reversal {
  const { path, before, after } = write;
  if (areSameBytes(now, after) || areSameBytes(now, before)) return { bytes: before, overwritten: [] };
  const name = fileNameOf(path);
  try {
    if (path === CONFIG_FILE && now) return reverseSettings(write, now);
    if (before && after && now && isGameData(path)) {
      const merge = new Merge({ base: after, ours: now, theirs: before }, { path, keys: keys(), first: "theirs" });
      const overwritten = merge.disputes.map((dispute) => `${name}: ${placeOfDispute(dispute)}`);
      return { bytes: merge.settle(alone("theirs")), overwritten };
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { bytes: before, overwritten: [`all of ${name}`] };
}

/** By setting, since a merge by line takes two allowances that stand together for one edit. */
function reverseSettings({ before, after }: Write, now: Uint8Array): Reversal {
  const configOf = (bytes: Content): Config => (bytes ? parseConfig(bytes) : emptyConfig());
  const [old, written, current] = [configOf(before), configOf(after), configOf(now)];
  const onlyIn = (one: Config, other: Config): Allowance[] =>
    one.allowances.filter((allowance) => !other.allowances.some((each) => areSameAllowance(each, allowance)));
  const bytes = withAllowances(withoutAllowances(now, onlyIn(written, old)), onlyIn(old, written));
  if (old.fallback === written.fallback) return { bytes, overwritten: [] };
  const isChosenAgain = ![old.fallback, written.fallback].includes(current.fallback);
  return { bytes: withFallback(bytes, old.fallback), overwritten: isChosenAgain ? [`${CONFIG_FILE}: fallback`] : [] };
}
