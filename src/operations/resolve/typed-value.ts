// Checks a value that a person typed for a dispute, while they can still correct it.
import { InputError } from "../../errors.js";
import { tableNameOf } from "../../formats/paths.js";
import { cellAt, columnIndex, wholeNumber } from "../../formats/table/cells.js";
import { columnsOf } from "../../game/schema/columns.js";
import { chooseRules } from "../../lint/choose-rules.js";
import { lintChange } from "../../lint/introduced.js";
import { changesIn } from "../../lint/trees.js";
import type { Decide, Dispute } from "../../merge/dispute.js";
import type { Merge } from "../../merge/merge.js";
import { VERSIONS, type Side } from "../../merge/versions.js";
import type { ModTree } from "../../mod/tree.js";
import { amendedSource } from "../../platform/git/sources.js";
import { storeBytes } from "../../platform/git/staging.js";
import type { MergeSetting } from "./merge-setting.js";

/** Throws if the file cannot hold the value, or if it would bring an error with the other files of either side. */
export function checkTypedValue(
  setting: MergeSetting,
  path: string,
  merge: Merge,
  dispute: Dispute,
  typed: string,
): void {
  const choice = merge.typedChoice(dispute, typed);
  if (dispute.kind !== "cell") return;
  if (typed !== "" && wholeNumber(typed) === undefined && holdsOnlyNumbers(path, merge, dispute)) {
    throw new InputError(`every cell of ${dispute.column} is a whole number, and this is not`);
  }
  const errorWith = (side: Side): string | undefined =>
    errorOf(setting, path, merge, side, ({ id }) => (id === dispute.id ? choice : side));
  const error = errorWith("ours");
  if (error && errorWith("theirs")) throw new InputError(error);
}

/** For a column of which the rules know nothing. */
function holdsOnlyNumbers(path: string, { grids }: Merge, { columns = [] }: Dispute): boolean {
  const [table, column] = [tableNameOf(path), columns[0]?.toLowerCase()];
  if (!grids || !column || columns.length > 1 || column.startsWith("*")) return false;
  const { type, refersTo, countsIn, formula } = columnsOf(table, "3.0").get(column) ?? {};
  if (type ?? refersTo ?? countsIn ?? formula) return false;
  return VERSIONS.every((version) => {
    const at = columnIndex(grids[version].columns, column);
    return grids[version].rows.every((row) => cellAt(row, at) === "" || wholeNumber(cellAt(row, at)) !== undefined);
  });
}

function errorOf(setting: MergeSetting, path: string, merge: Merge, side: Side, decide: Decide): string | undefined {
  const { root, store, config } = setting;
  const source = setting.sourceOf(side);
  if (!source) return undefined;
  const treeBy = (decisions: Decide): ModTree =>
    setting.treeOf(amendedSource(store, source, new Map([[path, storeBytes(root, merge.settle(decisions))]])), side);
  const history = { staged: treeBy(decide), parents: [treeBy(() => side)] };
  const rules = chooseRules(config.rules).filter((rule) => !("compare" in rule));
  const findings = changesIn(history).flatMap((change) => lintChange(change, rules));
  return findings.find(({ severity, file }) => severity === "error" && file === path)?.message;
}
