// Says what edit may lie behind a disputed cell, and what applying it to the other side's value gives.
import { NONE } from "../align/matching.js";
import { wholeNumber } from "../formats/table/cells.js";
import type { MergeContext } from "./context.js";
import { showValue, type Cause } from "./dispute.js";
import type { Item } from "./items.js";
import { eachVersion, otherSide, type Side, type Versions } from "./versions.js";

type Values = Versions<string | undefined>;

const LONGEST_VALUE = 60;
/** Columns whose numbers pick a thing and do not measure one. */
const PICKING =
  /func|type|class|mode|flag|group|filter|^\*|(^|[^a-z])(id|op|act|carry\d|vis\d|warp\d)$|id$|^par\d|param$/i;

/** An upgrade asks about what the patch did. */
export const editorsIn = ({ upgrade }: MergeContext): Side[] => (upgrade ? ["theirs"] : ["theirs", "ours"]);

export const describeStep = (column: string, step: number): string =>
  `${step > 0 ? "raised" : "lowered"} ${column} by ${Math.abs(step)}`;

export function causesOf(context: MergeContext, item: Item, column: string, values: Values): Cause[] {
  const numbers = eachVersion((version) => wholeNumber(values[version] ?? ""));
  const inRow: Cause = { before: "both sides changed", after: `cells of ${context.label(item)}`, isLoose: true };
  if (item.base === NONE) {
    return [
      context.upgrade ? { before: "theirs differs in", after: "cells of new rows that ours has already" } : inRow,
    ];
  }
  return [
    ...editorsIn(context).flatMap((side) => {
      const step = numbers[side]! - numbers.base!;
      const edits = [
        `set ${column} to ${showValue(values[side]!, LONGEST_VALUE)}`,
        ...(step ? [describeStep(column, step)] : []),
      ];
      return edits.map((edit) => ({
        before: `${side} ${edit} in`,
        after: `rows that ${otherSide(side)} also changed`,
      }));
    }),
    { before: `both sides changed ${column} in`, after: "rows", isLoose: true },
    inRow,
  ];
}

/** Our amount, raised or lowered by as much as theirs was. */
export function blendOf(column: string, values: Values): string | undefined {
  const { base, ours, theirs } = eachVersion((version) => wholeNumber(values[version] ?? ""));
  if (base === undefined || ours === undefined || theirs === undefined || PICKING.test(column)) return undefined;
  const blend = ours + theirs - base;
  return blend < 0 && Math.min(base, ours, theirs) >= 0 ? undefined : String(blend);
}
