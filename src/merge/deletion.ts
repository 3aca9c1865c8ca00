// The question about a row that one side deleted, and that the other still has a use for.
import { isTreasureTable, membershipColumnOf } from "../game/identity.js";
import { listSome } from "../text/terminal.js";
import type { MergeContext } from "./context.js";
import type { Dispute } from "./dispute.js";
import { describeEdits, type Edit } from "./edits.js";
import { idOf, type Item } from "./items.js";
import { eachSide, otherSide, type Side } from "./versions.js";

/** `users` are the rows of a patch that have come to use it. */
export function deletionDispute(
  context: MergeContext,
  item: Item,
  keeper: Side,
  edits: readonly Edit[],
  users: readonly string[] | undefined,
): Dispute {
  const [row, deleter] = [context.labelAt("base", item.base), otherSide(keeper)];
  const about = { id: `row ${idOf(item)}`, kind: "row" as const, row, at: item };
  if (users) {
    const back = {
      label: "Bring it back",
      does: `${row} is back${membershipColumnOf(context.table) ? ", in no class" : ""}.`,
    };
    // A list does without one of its drops. Any other use would be an error, which no answer for a side may leave.
    const ways = isTreasureTable(context.table)
      ? { ours: { label: "Leave it deleted", does: "It is taken out of the lists from theirs." } }
      : {
          ours: back,
          "only ours": { label: `Leave ${row} deleted`, does: "The rows from theirs that use it will need mending." },
        };
    return {
      ...about,
      reason: `ours deleted this row, and theirs used it in ${listSome(users)}`,
      values: { base: undefined, ours: "deleted", theirs: "brought back" },
      ways: { ...ways, theirs: back },
      causes: [{ before: "theirs made new use of", after: "rows that ours deleted" }],
    };
  }
  // What the mod lacks already can stay away all at once. Any other row is deleted by its name.
  const isLongGone = context.upgrade !== undefined && deleter === "ours";
  return {
    ...about,
    reason: `${deleter} deleted this row, and ${keeper} edited it`,
    values: { base: "as it was", ...eachSide((side) => (side === keeper ? describeEdits(edits) : "deleted")) },
    ways: {
      [deleter]: {
        label: isLongGone ? "Leave it deleted" : `Delete ${row}`,
        does: `The edit from ${keeper} goes with it.`,
      },
      [keeper]: { label: isLongGone ? "Bring it back" : `Keep ${row}`, does: `It has ${describeEdits(edits)}` },
    },
    causes: isLongGone ? [{ before: "theirs edited", after: "rows that ours deleted" }] : [],
  };
}
