// What resolve and upgrade print once they have written files.
import type { StoppedMerge } from "../../operations/resolve/stopped-merge.js";
import type { Applied } from "../../operations/resolve/types.js";
import { printable } from "../../text/terminal.js";

export const about = (path: string, text: string): string => `${printable(path)}: ${printable(text)}\n`;

export const describeMended = ({ mended }: Applied): string =>
  mended.map(({ path, text }) => about(path, `${text}.`)).join("");

export function describeNextStep(merge: StoppedMerge): string {
  const { command, more } = merge.nextStep();
  const resumed = merge.isResumed ? "The cherry-pick had been aborted, so it was begun again.\n" : "";
  return `${resumed}${more ? `${more}\n` : ""}${command ? `Now run "${command}".\n` : ""}`;
}
