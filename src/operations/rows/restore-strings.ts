import { align } from "../../align/align.js";
import { STRING_IDENTITY } from "../../align/identity.js";
import { NONE } from "../../align/matching.js";
import { InputError } from "../../errors.js";
import { readSheet } from "../../formats/kind.js";
import type { Sheet } from "../../formats/sheet.js";
import type { StringEdit } from "../../formats/string-edit.js";
import { cellAt, columnIndex } from "../../formats/table/cells.js";
import { quoted } from "../../lint/problem.js";
import type { ModFile } from "../../mod/files/mod-file.js";
import { countOf } from "../../text/terminal.js";
import type { Restoration, RowTarget, Target } from "./target.js";

const memberOf = (sheet: Sheet, row: number, name: string): string =>
  cellAt(sheet.rows[row]!, sheet.columns.indexOf(name));

/** `headKeys` are those of the last commit. Without a target, every string that was deleted comes back. */
export function restoreStrings(old: ModFile, file: ModFile, headKeys: readonly string[], target?: Target): Restoration {
  const [from, bytes] = [old.origin.read(), file.origin.read()];
  const [then, now] = [readSheet(old.path, from), readSheet(file.path, bytes)];
  const { rows: pairs } = align(then, now, STRING_IDENTITY);
  const [edits, done] = [[] as StringEdit[], [] as string[]];
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: file.path });
  };
  const all = [...new Set([...then.columns, ...now.columns])];
  const spelt = (name: string): string => all[columnIndex(all, name)] ?? fail(`no string has a "${name}"`);
  const differing = (entry: number, at: number, names: readonly string[]): string[] =>
    names.map(spelt).filter((name) => memberOf(then, entry, name) !== memberOf(now, at, name));
  const [unmoved, paired] = [pairs.unmoved(), [...then.rows.keys()].filter((entry) => pairs.forward[entry] !== NONE)];
  const placeOf = (entry: number): number =>
    (pairs.forward[unmoved.findLast((other) => other < entry) ?? -1] ?? NONE) + 1;

  const rows = target ? (target.rows ?? []) : pairs.removed().map((entry): RowTarget => ({ from: entry, to: NONE }));
  for (const { from: given, to, columns } of rows) {
    const entry = given ?? pairs.backward[to] ?? NONE;
    const at = to === NONE ? (pairs.forward[entry] ?? NONE) : to;
    const key = (at === NONE ? old.content.keys?.[entry] : file.content.keys?.[at]) ?? fail("there is no such string");
    if (entry === NONE) {
      if (given === undefined) fail(`that commit does not have ${quoted(key)} yet`);
      edits.push({ kind: "remove", at });
      done.push(`Took ${quoted(key)} out.`);
    } else if (at === NONE) {
      // In a .tbl file the place is the id, and those that the last commit has must stay.
      const isLast = file.kind === "tbl" && !headKeys.includes(key);
      edits.push({ kind: "bring-back", at: isLast ? now.rows.length : placeOf(entry), from, entry });
      done.push(`Brought ${quoted(key)} back.`);
    } else {
      // A key that was committed since is in use.
      const members = differing(entry, at, columns ?? all.filter((name) => name !== "Key" || !headKeys.includes(key)));
      if (members.length > 0) edits.push({ kind: "put-back", at, from, entry, members });
      for (const name of members)
        done.push(
          `${key} > ${name}: ${memberOf(now, at, name) || "nothing"} -> ${memberOf(then, entry, name) || "nothing"}`,
        );
    }
  }
  for (const name of target?.columns ?? []) {
    const entries = paired.filter((entry) => differing(entry, pairs.forward[entry]!, [name]).length > 0);
    for (const entry of entries)
      edits.push({ kind: "put-back", at: pairs.forward[entry]!, from, entry, members: [spelt(name)] });
    if (entries.length > 0) done.push(`Put ${name} back in ${countOf(entries.length, "string")}.`);
  }
  const stayed = new Set(unmoved);
  const moved = target?.order ? paired.filter((entry) => !stayed.has(entry)) : [];
  for (const entry of moved) {
    const at = pairs.forward[entry]!;
    edits.push({ kind: "remove", at }, { kind: "bring-back", at: placeOf(entry), from: bytes, entry: at });
  }
  if (moved.length > 0) done.push("Put the order back.");
  return { edits: edits.map((edit) => ({ kind: "strings", file: file.path, edit })), done, notices: [] };
}
