// What only the route that a commit came by can tell about it, as findings.
import { nameOfRow } from "../../align/row-name.js";
import { allowanceFor } from "../../lint/allowances.js";
import type { Finding } from "../../lint/finding.js";
import type { Rule } from "../../lint/rule.js";
import { droppedEdits } from "../../lint/rules/dropped-edits.js";
import { stableReferences } from "../../lint/rules/stable-references.js";
import { headerOf } from "../../merge/references/follow.js";
import { followMendedAgain } from "../../merge/references/mended-before.js";
import { sameTablesIn } from "../../merge/references/states.js";
import { BlobStore } from "../../platform/git/blobs.js";
import type { PendingCommit } from "../../platform/git/commit-state.js";
import { gitFolderOf } from "../../platform/git/merge-heads.js";
import { indexSource, revisionSource } from "../../platform/git/sources.js";
import { configIn } from "../open/config.js";
import { openMod } from "../open/open-mod.js";
import { mergeFaults, settingUnderWay } from "../resolve/check-merge.js";
import { earlierOrders } from "../resolve/row-orders.js";

type Bare = Omit<Finding, "id" | "severity">;

/** Gives what is to be added to the findings of the rules. */
export const mergeFindingsOf =
  (commit: PendingCommit) =>
  (found: readonly Finding[], rules: readonly Rule[]): Finding[] =>
    faultsOf(commit).flatMap((fault) => {
      const rule = rules.find(({ name }) => name === fault.rule);
      const isSaid = (other: Finding): boolean =>
        other.file === fault.file && other.rule === fault.rule && (!fault.line || other.line === fault.line);
      if (!rule || found.some(isSaid)) return [];
      const id = [fault.rule, fault.file, fault.line ?? fault.message, fault.column].join("\t");
      return { id, severity: rule.action === "error" ? "error" : "warn", ...fault };
    });

function faultsOf({ root, parents, isAutomatic }: PendingCommit): Bare[] {
  const setting = settingUnderWay(root, isAutomatic ? parents : undefined);
  if (!setting) return shiftedAgain(root, parents[0]!);
  // Markers have a rule of their own.
  return mergeFaults(root, setting).flatMap(({ path, kind, message }) =>
    kind === "markers"
      ? []
      : { rule: (kind === "references" ? stableReferences : droppedEdits).name, file: path, message },
  );
}

/** Numbers that were mended since the last commit, and whose rows have shifted again. */
function shiftedAgain(root: string, head: string): Bare[] {
  const store = new BlobStore(root);
  const source = indexSource(store);
  const orders = earlierOrders(store, gitFolderOf(root), head, source);
  if (orders.length === 0) return [];
  const staged = openMod(root, { source, config: configIn(source, root) });
  return staged.mods.flatMap((mod) => {
    const [parent, ...earlier] = [revisionSource(store, head), ...orders].map((state) =>
      sameTablesIn(staged.at(state), mod, staged),
    );
    const edits = parent
      ? followMendedAgain(
          parent,
          mod,
          earlier.flatMap((each) => each ?? []),
        )
      : [];
    return edits.map(({ row, column, was, cell }): Bare => {
      const file = row.owner.path;
      const place = {
        rule: stableReferences.name,
        file,
        row: nameOfRow(row, mod),
        column: headerOf(row.owner, column),
        value: was,
      };
      return {
        ...place,
        line: row.index + 2,
        message: `This was mended to follow a row, which has moved again since. Write ${cell} to keep the meaning.`,
        repair: {
          description: `Change "${was}" to "${cell}"`,
          file,
          edit: { kind: "cell", row: row.index, column, value: cell },
        },
        allowance: allowanceFor(place, true),
      };
    });
  });
}
