// Git merges file by file, so it never sees that the sides gave one id to new strings in different files.
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { decodeText, encodeText } from "../../formats/table/encoding.js";
import { pickFreeIds, storedId } from "../../game/string-ids.js";
import type { Mod } from "../../mod/mod.js";
import { entriesOf, haveSameStrings, type Entry } from "../../mod/strings/entries.js";
import { countOf, listSome } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { eachSide, otherSide, SIDES, type Side } from "../versions.js";
import type { Mend } from "./follow.js";
import type { States } from "./states.js";

const signatureOf = ({ id, key }: Entry): string => `${id} ${key}`;

/** Gives new ids to the strings that clash only because of the merge. Those of `first` keep theirs. */
export function separateStringIds(states: States, result: Mod, first: Side): Mend[] {
  if (SIDES.some((side) => haveSameStrings(states[side], result))) return [];
  const entries = entriesOf(result);
  const clashes = [...groupBy(entries, ({ id }) => storedId(Number(id))).values()].filter((group) => group.length > 1);
  if (clashes.length === 0) return [];

  const sides = eachSide((side) => entriesOf(states[side]));
  const known = eachSide((side) => new Set(sides[side].map(signatureOf)));
  const isOf = (side: Side) => (entry: Entry) => known[side].has(signatureOf(entry));
  const losers = clashes.flatMap((group) => {
    if (SIDES.some((side) => group.every(isOf(side)))) return [];
    // The game's own files are not the mod's to change.
    const ranks = [({ file }: Entry) => !result.owns(file), isOf(first), isOf(otherSide(first))];
    const keepsId = ranks.find((rank) => group.some(rank));
    return group.filter((entry) => keepsId && group.every((other) => !keepsId(other) || other.key !== entry.key));
  });

  const used = new Set([...entries, ...sides.ours, ...sides.theirs].map(({ id }) => Number(id)));
  const free = pickFreeIds(losers.length, used);
  const changes = losers.map((entry, nth) => ({ ...entry, newId: String(free[nth]) }));
  return [...groupBy(changes, ({ file }) => file)].map(([file, inFile]) => {
    const decoded = decodeText(file.origin.read());
    const tree = parseTree(decoded.text, [], { allowTrailingComma: true })!;
    let { text } = decoded;
    for (const { index, id, newId } of inFile.toSorted((a, b) => b.index - a.index)) {
      const { offset } = findNodeAtLocation(tree, [index, "id"])!;
      const start = text.indexOf(id, offset);
      text = text.slice(0, start) + newId + text.slice(start + id.length);
    }
    const examples = listSome(inFile.map(({ key, id, newId }) => `${key} (${id} -> ${newId})`));
    const note = `new ids for ${countOf(inFile.length, "string")} whose id the other side used in another file: ${examples}`;
    return { path: file.origin.path, bytes: encodeText(text, decoded), notes: [note] };
  });
}
