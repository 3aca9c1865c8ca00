// What a person typed into a file that still has its conflict markers.
import { decodeText, encodeText } from "../../formats/table/encoding.js";
import type { HandEdit } from "../../merge/references/onto.js";
import { SIDES, type Side } from "../../merge/versions.js";
import { holdsMarkers } from "./work-file.js";

// A spreadsheet pads each marker line with tabs, and may put it in quotes.
const marker = (sign: string): string => `^"?${sign}{7,}(?:[ \\t"].*)?(?:\\r?\\n|$(?![^]))`;
const CONFLICT = new RegExp(`${marker("<")}([^]*?)(?:${marker("\\|")}[^]*?)?${marker("=")}([^]*?)${marker(">")}`, "gm");

function sectionsOf(bytes: Uint8Array, side: Side): Uint8Array {
  const decoded = decodeText(bytes);
  const text = decoded.text.replace(CONFLICT, (_, ours: string, theirs: string) => ({ ours, theirs })[side]);
  return encodeText(text, decoded);
}

/**
 * The edits that lead from one of the files that git or d2git may have `written` to the one `found`, as each side's
 * sections show them. Undefined if the markers no longer pair up.
 */
export function editsBetweenMarkers(
  path: string,
  written: readonly Uint8Array[],
  found: Uint8Array,
): HandEdit[] | undefined {
  const linesOf = (bytes: Uint8Array): string[] => decodeText(bytes).text.split(/\r?\n/);
  const present = new Set(linesOf(found));
  const [start] = written
    .filter((bytes) => holdsMarkers(path, bytes))
    .map((bytes) => ({ bytes, missing: linesOf(bytes).filter((line) => !present.has(line)).length }))
    .sort((a, b) => a.missing - b.missing);
  const edits = start && SIDES.map((side) => ({ from: sectionsOf(start.bytes, side), to: sectionsOf(found, side) }));
  return edits?.some(({ from, to }) => holdsMarkers(path, from) || holdsMarkers(path, to)) ? undefined : edits;
}
