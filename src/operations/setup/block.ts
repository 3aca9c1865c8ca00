// d2git's lines in a file that is also the user's. Text is read as Latin-1, so that every other byte stays.
import { Buffer } from "node:buffer";
import { readFileIfPresent, writeFileAtomically } from "../../platform/disk.js";

export const BLOCK_END = "# d2git end";
const BLOCK = /^# d2git begin\b(?:(?!^# d2git begin)[^])*?^# d2git end[^\r\n]*/m;

export const blockIn = (text: string): string | undefined => BLOCK.exec(text)?.[0];

export const readText = (path: string): string => readFileIfPresent(path)?.toString("latin1") ?? "";

/** Gives whether the file changed. */
export function writeText(path: string, text: string, mode?: number): boolean {
  if (readText(path) === text) return false;
  writeFileAtomically(path, Buffer.from(text, "latin1"), { mode });
  return true;
}

/** Replaces the block, or adds it at `offset`, a line's start or the text's end. */
export function withBlock(text: string, block: string, offset = text.length): string {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const lines = Buffer.from(block.replaceAll("\n", lineEnd)).toString("latin1");
  if (BLOCK.test(text)) return text.replace(BLOCK, () => lines);
  const before = text.slice(0, offset);
  // A file without a final newline stays so, and `withoutBlock` can give back its very bytes.
  if (before && !before.endsWith("\n")) return before + lineEnd + lines;
  return before + lines + lineEnd + text.slice(offset);
}

export function withoutBlock(text: string): string {
  const match = BLOCK.exec(text);
  if (!match) return text;
  const before = text.slice(0, match.index);
  const after = text.slice(match.index + match[0].length);
  return after ? before + after.replace(/^\r?\n/, "") : before.replace(/\r?\n$/, "");
}
