import { rangeOf, storedAs, type Width } from "../game/schema/widths.js";
import { habitual, quoted, type Fault } from "./problem.js";

/** Nothing if the number fits. Unless `isSure`, only the legacy game is known to store it so. */
export function wrapFault(text: string, number: number, width: Width, isSure: boolean): Fault | undefined {
  // Most numbers fit any width.
  if (number >= 0 && number < 128) return undefined;
  const stored = Number.isFinite(number) ? storedAs(number, width) : 0;
  if (stored === number || number === width.idiom) return undefined;
  const [min, max] = rangeOf(width);
  const limit = number > max ? `holds up to ${max}` : `goes down to ${min}`;
  const message = isSure
    ? `${quoted(text)} does not fit: the game ${limit} here, so it will read ${stored}.`
    : `${quoted(text)} may not fit: the legacy game ${limit} here, and would read ${stored}.`;
  // Who writes 511 and gets 255 has the most that there is.
  return { ...habitual(message, "wraps"), isMild: !isSure || stored === max };
}
