// Edits of a graphics index, which is one object, or a list of objects with one key each.
import { indentStart, withItem } from "../../formats/json/items.js";
import { parseJsonTree } from "../../formats/json/tree.js";

export function withGraphicsKey(text: string, key: string, to: string): string {
  const top = parseJsonTree(text);
  const members = top.kind === "list" ? top.entries.flatMap(({ node }) => node.entries) : top.entries;
  return members
    .filter(({ name }) => name === key)
    .reduceRight(
      (result, { start }) =>
        result.slice(0, start) + result.slice(start).replace(/^"(?:[^"\\]|\\.)*"/, () => JSON.stringify(to)),
      text,
    );
}

/** At the end, laid out as the last entry is. */
export function withGraphicsEntry(text: string, key: string, value: unknown): string {
  const top = parseJsonTree(text);
  const last = top.entries.at(-1);
  const gap = last ? text.slice(indentStart(text, last.start), last.start) : "";
  const isSpread = last !== undefined && text.slice(last.start, last.node.end).includes("\n");
  const written = (part: unknown): string =>
    JSON.stringify(part, undefined, gap.replace(/^\s*\n/, "") || " ").replace(
      isSpread ? /\n/g : /\n\s*/g,
      isSpread ? gap : " ",
    );
  const item = top.kind === "list" ? written({ [key]: value }) : `${JSON.stringify(key)}: ${written(value)}`;
  return withItem(text, top, last?.node, gap + item);
}
