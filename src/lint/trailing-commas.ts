import { createScanner } from "jsonc-parser";

/** The offsets of the commas in valid JSON that have nothing after them but a closing bracket. */
export function trailingCommasIn(text: string): number[] {
  if (!/,\s*[\]}/]/.test(text)) return [];
  const offsets: number[] = [];
  const scanner = createScanner(text, true);
  for (let previous = 0; scanner.getPosition() < text.length; previous = scanner.getTokenOffset()) {
    scanner.scan();
    if (text[previous] === "," && /[\]}]/.test(text[scanner.getTokenOffset()] ?? "")) offsets.push(previous);
  }
  return offsets;
}
