// Reads the three versions of a JSON file in one style, so that reindenting on one side is no edit of every entry.
import { parseJsonTree, type JsonNode } from "../../formats/json/tree.js";
import { groupBy } from "../../util/group-by.js";
import { usualLineEndOf } from "../format.js";
import { changedOne, eachVersion, type Versions } from "../versions.js";

export interface Document {
  text: string;
  root: JsonNode;
}

/** Where both sides added the file, base is an empty list or object. */
export function readDocuments(texts: Versions<string>, path: string): Versions<Document> & { lineEnd: string } {
  const hasBase = texts.base.trim() !== "";
  const read = (text: string, version: string): Document => ({
    text,
    root: parseJsonTree(text, `${path} (${version})`),
  });
  const [ours, theirs] = [read(texts.ours, "ours"), read(texts.theirs, "theirs")];
  const base = read(hasBase ? texts.base : ours.root.kind === "list" ? "[]" : "{}", "base");
  const documents = { base, ours, theirs };

  const lineEnds = eachVersion((version) => usualLineEndOf(documents[version].text));
  const indents = eachVersion((version) => indentOf(documents[version]));
  const lineEnd = hasBase ? changedOne(lineEnds) : lineEnds.ours;
  const indent = changedOne(indents);
  const restyled = eachVersion((version) => {
    const own = indents[version];
    let { text } = documents[version];
    if (lineEnds[version] !== lineEnd) text = text.replace(/\r?\n/g, lineEnd);
    if (own && indent && own !== indent) {
      text = text.replace(new RegExp(`(?<=\n)(${own})+`, "g"), (found) => indent.repeat(found.length / own.length));
    }
    return text === documents[version].text ? documents[version] : read(text, version);
  });
  return { ...restyled, lineEnd };
}

/** One step of indentation: what most of the outermost entries have. */
function indentOf({ text, root }: Document): string {
  const indents = root.entries.flatMap(
    ({ start }) => /\n([ \t]+)$/.exec(text.slice(Math.max(0, start - 17), start))?.[1] ?? [],
  );
  return [...groupBy(indents, (indent) => indent).values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? "";
}
