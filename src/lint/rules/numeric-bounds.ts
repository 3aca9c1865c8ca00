import { COLUMN_GROUPS, type ColumnGroup } from "../../game/schema/columns.js";
import { cellCheck, isSwitchedOff, wholeNumber, type CellJudge } from "../cells.js";
import { quoted } from "../problem.js";
import type { StateRule } from "../rule.js";

const GAME_MODES = [0, 1, 100];

export const numericBounds: StateRule = {
  name: "Basic/NumericBounds",
  action: "error",
  checks: () =>
    COLUMN_GROUPS.flatMap((group) => {
      if (group.content === "gameMode") return cellCheck(group, [], judgeGameMode);
      return group.content.includes("..") ? cellCheck(group, [], rangeJudge(group)) : [];
    }),
};

const judgeGameMode: CellJudge = (value) =>
  GAME_MODES.includes(wholeNumber(value) ?? -1)
    ? undefined
    : `${quoted(value)} must be 0 or 1 for the classic game, or 100 for the expansion.`;

function rangeJudge({ content, isCustom }: ColumnGroup): CellJudge {
  const [low, high] = content.split("..");
  const [min, max] = [low ? Number(low) : -Infinity, high ? Number(high) : Infinity];
  return (value) => {
    const number = wholeNumber(value);
    if (number === undefined) return isSwitchedOff(value) ? undefined : `${quoted(value)} is not a whole number.`;
    if (number >= min && number <= max) return undefined;
    const range = low && high ? `from ${min} to ${max}` : low ? `at least ${min}` : `at most ${max}`;
    const isMild = isCustom && number > max;
    const message = isMild ? `is unusual: the game's own values are ${range}` : `must be ${range}`;
    return { message: `${quoted(value)} ${message}.`, isMild };
  };
}
