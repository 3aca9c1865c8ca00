import type { JSX } from "preact";
import type { Version } from "../../../merge/versions.js";
import type { DisputeRow, RowCell } from "../../../operations/window/dispute-rows.js";
import { Cells, Tooltip, Value } from "../parts.js";

/** As the choices stand. */
export const SIDES_FIRST: readonly Version[] = ["ours", "theirs", "base"];

/** The rest of a disputed row, in each version. */
export function RowContext({ row, headings }: { row: DisputeRow; headings: Record<Version, string> }): JSX.Element {
  const valuesOf = ({ values }: RowCell): string[] => [
    ...new Set(SIDES_FIRST.flatMap((version) => values[version] ?? [])),
  ];
  const differing = row.rest.filter((cell) => valuesOf(cell).length > 1);
  const same = row.rest.filter((cell) => valuesOf(cell).length === 1);
  const hasTooltip = SIDES_FIRST.some((version) => row.tooltips[version]);
  return (
    <>
      {(hasTooltip || differing.length > 0) && (
        <div class="versions">
          {SIDES_FIRST.map((version) => (
            <div>
              <h4 class={version}>{headings[version]}</h4>
              <Tooltip lines={row.tooltips[version]} unlike={version === "base" ? undefined : row.tooltips.base} />
            </div>
          ))}
        </div>
      )}
      {differing.map(({ column, values }) => (
        <div class="versions other">
          {SIDES_FIRST.map((version) => (
            <div class={version !== "base" && values[version] !== values.base ? version : "quiet"}>
              <small>{column}</small> <Value text={values[version]} />
            </div>
          ))}
        </div>
      ))}
      {same.length > 0 && <h4>The rest of the row</h4>}
      <Cells cells={same.map((cell) => ({ column: cell.column, value: valuesOf(cell)[0]! }))} />
    </>
  );
}
