// JSON as a tree of named entries that know where they stand in the text, for merging and comparing it by key.
import { visitJson } from "./parse.js";

/** Offsets are into the text, and `end` is exclusive. */
export interface JsonNode {
  kind: "object" | "list" | "value";
  start: number;
  end: number;
  entries: JsonEntry[];
  /** Only for a string, number, boolean or null. */
  value?: unknown;
}

/** A member of an object, from its name's opening quote, or an element of a list. */
export interface JsonEntry {
  /** It may repeat, and an element may have none. */
  name: string | undefined;
  start: number;
  node: JsonNode;
}

/** The widgets of a layout have a name, and the files that a model depends on have a path. */
const NAMING_MEMBERS = ["name", "path"];

/** Takes comments and trailing commas, as the game does, and throws at the first error. */
export function parseJsonTree(text: string, file?: string): JsonNode {
  const top: JsonNode = { kind: "list", start: 0, end: text.length, entries: [] };
  const open = [top];
  let member: { name: string; start: number } | undefined;
  const add = (node: JsonNode): JsonNode => {
    open.at(-1)!.entries.push({ name: member?.name, start: member?.start ?? node.start, node });
    member = undefined;
    return node;
  };
  const begin = (kind: JsonNode["kind"]) => (start: number) =>
    void open.push(add({ kind, start, end: 0, entries: [] }));
  const end = (offset: number): void => {
    const node = open.pop()!;
    node.end = offset + 1;
    if (node.kind === "list") for (const element of node.entries) element.name = nameOfElement(element.node);
  };
  visitJson(
    text,
    {
      onObjectBegin: begin("object"),
      onArrayBegin: begin("list"),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (name, start) => void (member = { name, start }),
      onLiteralValue: (value, start, length) =>
        void add({ kind: "value", start, end: start + length, entries: [], value }),
    },
    file,
  );
  return top.entries[0]!.node;
}

/** items.json and its kin are lists of objects with one member each. */
function nameOfElement({ kind, entries }: JsonNode): string | undefined {
  if (kind !== "object") return undefined;
  for (const naming of NAMING_MEMBERS) {
    const value = entries.find(({ name }) => name === naming)?.node.value;
    if (typeof value === "string") return value;
  }
  return entries.length === 1 ? entries[0]!.name : undefined;
}

/** A value on one line, the same however it is spaced, escaped or commented. */
export function canonicalJson({ kind, entries, value }: JsonNode): string {
  if (kind === "value") return JSON.stringify(value);
  if (kind === "list") return `[${entries.map(({ node }) => canonicalJson(node)).join(",")}]`;
  return `{${entries.map(({ name, node }) => `${JSON.stringify(name)}:${canonicalJson(node)}`).join(",")}}`;
}
