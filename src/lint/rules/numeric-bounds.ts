import { wholeNumber } from "../../formats/table/cells.js";
import { columnGroups, type ColumnGroup } from "../../game/schema/columns.js";
import { NARROW_IN_RESURRECTED, storedAs, WIDTHS } from "../../game/schema/widths.js";
import { once } from "../../util/remember.js";
import { cellCheck, isSwitchedOff, type CellJudge } from "../cells.js";
import { isMangledByExcel } from "../excel.js";
import { atCell, habitual, mild, oddity, quoted, type Fault } from "../problem.js";
import type { Check, StateRule } from "../rule.js";
import { wrapFault } from "../wrapping.js";

const GAME_MODES = [0, 1, 100];

export const numericBounds: StateRule = {
  name: "Basic/NumericBounds",
  action: "error",
  checks: once(() => [
    ...columnGroups().flatMap((group) => {
      if (group.type === "gameMode") return cellCheck(group, [], judgeGameMode);
      // Other tables' parameters have 32 bits.
      if (group.written === "parameter" && group.table === "cubemain") return cellCheck(group, [], judgeParameter);
      return group.type === "number" ? cellCheck(group, [], rangeJudge(group)) : [];
    }),
    sendBitsCheck,
  ]),
};

/** The game takes every character for a digit. File/NoExcelDates has more to say about what Excel did. */
function textFault(value: string, isUnsure = false): Fault | undefined {
  if (isSwitchedOff(value) || isMangledByExcel(value)) return undefined;
  const message = `${quoted(value)} is not a whole number`;
  if (isUnsure) return oddity(`${message}, which is what this column is known to take.`, "text");
  return habitual(
    `${message}, so the game will read a wrong one.`,
    /^\s*-?\d*[.,]\d+\s*$/.test(value) ? "fraction" : `text ${value}`,
  );
}

const judgeGameMode: CellJudge = (value) => {
  const number = wholeNumber(value);
  if (number === undefined) return textFault(value);
  if (GAME_MODES.includes(number)) return undefined;
  const usual = "the game's own values are 0 or 1 for the classic game, and 100 for the expansion";
  return { ...habitual(`${quoted(value)} is unusual: ${usual}.`, `mode ${number}`), isMild: number > 0 };
};

const judgeParameter: CellJudge = (value, mod, { width = WIDTHS.dword }) =>
  wrapFault(value, wholeNumber(value) ?? 0, width, mod.version === "legacy");

function rangeJudge({ table, min = -Infinity, max = Infinity, isMaxCustom, mayBeText }: ColumnGroup): CellJudge {
  return (value, mod, { width = WIDTHS.dword }) => {
    const number = wholeNumber(value);
    if (number === undefined) return textFault(value, mayBeText);
    const wrapped = wrapFault(value, number, width, mod.version === "legacy" || NARROW_IN_RESURRECTED.includes(table));
    if (number >= min && number <= max) return wrapped;
    const range = max === Infinity ? `at least ${min}` : min === -Infinity ? `at most ${max}` : `from ${min} to ${max}`;
    if (!isMaxCustom || number < min) {
      const fate = wrapped ? `, and the game will read ${storedAs(number, width)}` : "";
      return habitual(`${quoted(value)} must be ${range}${fate}.`, number > max ? "high" : "low");
    }
    const message = `${quoted(value)} is unusual: the game's own values are ${range}.`;
    return wrapped ?? { ...mild(message, "high"), mayBeMeant: true };
  };
}

const sendBitsCheck: Check = {
  reads: [{ file: "itemstatcost", columns: "send bits, save bits" }],
  run: (mod, report) =>
    mod.eachFilled("itemstatcost", "send bits", (value, row) => {
      const [sent, saved] = [row.integer("send bits"), row.integer("save bits")];
      if (sent === 0 || sent >= saved) return;
      const message = `${quoted(value)} is less than the ${saved} Save Bits, so a large value can be saved, but reaches the player's screen cut short.`;
      report(atCell(row, "send bits"), mild(message, "send bits"));
    }),
};
