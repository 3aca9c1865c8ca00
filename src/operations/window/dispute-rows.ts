import { eachVersion, VERSIONS, type Version, type Versions } from "../../merge/versions.js";
import { remember } from "../../util/remember.js";
import type { StoppedMerge } from "../resolve/stopped-merge.js";
import type { RowTooltips, TooltipFinder } from "./row-tooltips.js";
import { textOfCell } from "./questions.js";

/** What a person needs beside a dispute's own values. A version that lacks the row has undefined in each cell. */
export interface DisputeRow {
  disputed: RowCell[];
  /** The other cells that any version fills. */
  rest: RowCell[];
  tooltips: Versions<string[] | undefined>;
}

export interface RowCell {
  column: string;
  values: Versions<string | undefined>;
}

/** Each version of the mod is read once, when a dispute first asks for it. */
export function disputeRowFinder(
  merge: StoppedMerge,
  tooltips: RowTooltips,
): (path: string, id: string) => DisputeRow | undefined {
  const finders = new Map<Version, TooltipFinder>();
  const tooltipsIn = (version: Version): TooltipFinder =>
    remember(finders, version, () => {
      const source = merge.sourceOf(version);
      return source ? tooltips.finderFor(source) : () => undefined;
    });

  return (path, id) => {
    const context = merge.contextOf(path, id);
    if (!context) return undefined;
    const { columns, disputed, rows } = context;
    const cells = columns.map((column, at) => ({
      column,
      values: eachVersion((version) => textOfCell(path, context.cells[version]?.[at])),
    }));
    return {
      disputed: cells.filter(({ column }) => disputed.includes(column)),
      rest: cells.filter(
        ({ column, values }) => !disputed.includes(column) && VERSIONS.some((version) => values[version]),
      ),
      tooltips: eachVersion((version) =>
        rows[version] === undefined ? undefined : tooltipsIn(version)(path, rows[version]),
      ),
    };
  };
}
