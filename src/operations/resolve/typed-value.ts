// Checks a value that a person typed for a dispute, while they can still correct it.
import { InputError } from "../../errors.js";
import { formatOf } from "../../formats/kind.js";
import { tableNameOf } from "../../formats/paths.js";
import { cellAt, columnIndex, wholeNumber } from "../../formats/table/cells.js";
import { columnsOf } from "../../game/schema/columns.js";
import type { ColumnFacts } from "../../game/schema/facts.js";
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
  if (dispute.kind !== "cell" && dispute.kind !== "clash") return;
  const cells = typeof choice === "string" ? [] : choice.value.split("\t");
  dispute.columns?.forEach((column, nth) => requireNumber(path, merge, column, cells[nth] ?? ""));
  // A new name is followed by its references only later.
  if (dispute.kind === "clash") return;
  const errorWith = (side: Side): string | undefined =>
    errorOf(setting, path, merge, side, ({ id }) => (id === dispute.id ? choice : side));
  const error = errorWith("ours");
  if (error && errorWith("theirs")) throw new InputError(error);
}

/** The game reads a number into 32 bits, with or without a sign. */
const [LOWEST, HIGHEST] = [-(2 ** 31), 2 ** 32 - 1];

function requireNumber(path: string, { grids }: Merge, name: string, cell: string): void {
  const column = name.toLowerCase();
  if (!grids || cell === "" || column.startsWith("*") || formatOf(path, []) !== "table") return;
  const facts = columnsOf(tableNameOf(path), "3.0").get(column) ?? ({} as ColumnFacts);
  const number = wholeNumber(cell);
  const holdsOnlyNumbers = VERSIONS.every((version) => {
    const at = columnIndex(grids[version].columns, column);
    return grids[version].rows.every((row) => cellAt(row, at) === "" || wholeNumber(cellAt(row, at)) !== undefined);
  });
  const mayBeText = facts.mayBeText ?? facts.refersTo ?? facts.formula;
  if (number === undefined && holdsOnlyNumbers && !mayBeText) {
    throw new InputError(`every cell of ${name} is a whole number, and this is not`);
  }
  if (number !== undefined && (number < LOWEST || number > HIGHEST)) {
    throw new InputError(`${cell} is more than the game can hold in ${name}`);
  }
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
