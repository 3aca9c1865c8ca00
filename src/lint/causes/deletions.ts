// Rows were deleted that others name, or count on for their numbers.
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf, listOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Finding, Origin } from "../finding.js";
import { quoted } from "../problem.js";
import { formerPlaces } from "../repair/order.js";
import { equalSkills } from "../rules/equal-skills.js";
import { claimShifts, harmOf, shiftsIn } from "./order.js";
import { asUseOfName, cellsThat, unseenUserOf, type Scene } from "./scene.js";

const MOST_USERS = 3;

export function explainDeletions(scene: Scene): void {
  const { mod, parent } = scene;
  const uses = scene.open.flatMap((finding) => {
    const { kind, text } = scene.missingNameOf(finding) ?? {};
    const row = kind && parent.mod.names(kind).row(text!);
    return row && !parent.after(row) ? { finding, row } : [];
  });
  const usesByTable = groupBy(uses, ({ row }) => row.owner.name);
  for (const name of mod.ownTables.filter((table) => parent.hasOtherFile(table))) {
    const [old, table, named = []] = [parent.mod.table(name), mod.table(name), usesByTable.get(name)];
    const found = shiftsIn(scene, name);
    if (!old || !table || named.length + found.length === 0) continue;
    const places = new Set(formerPlaces(parent, table));
    const gaps = found.length > 0 ? old.rows.filter((row) => !places.has(row.index)) : [];
    const rows = [...new Set([...named.map(({ row }) => row), ...gaps])];
    if (rows.length === 0) continue;

    const [users, shifts] = [named.map(({ finding }) => finding), gaps.length > 0 ? found : []];
    const others = scene.open.filter(
      (it) => it.file === table.path && (it.rule === equalSkills.name || (unseenUserOf(it) && !it.column)),
    );
    const unseen = [...new Set(others.flatMap((it) => unseenUserOf(it) ?? []))].map((user) => `${user}.txt`);
    const risen = old.rows.filter((row) => (parent.after(row)?.number ?? row.number) < row.number).length;
    const [them, were] = rows.length > 1 ? ["them", "were"] : ["it", "was"];
    const title = `${scene.namesOf(rows)} ${were} deleted`;
    const command = scene.restoreCommand(table.path, rows.length === 1 ? soleNameOf(scene, rows[0]!) : undefined);
    const message = [
      shifts.length > 0 && risen > 0 ? `${title}, so ${countOf(risen, "row")} moved up.` : `${title}.`,
      users.length > 0 ? ` ${usersOf(users, them)}` : "",
      unseen.length > 0 ? ` The game's own ${listOf(unseen, "and")} will miss ${them}.` : "",
      harmOf(shifts),
      ` To bring ${them} back, run: ${command}. To retire a row, disable it where it stands.`,
    ].join("");
    const row = scene.nameOf(rows[0]!) || undefined;
    const origin: Origin = {
      id: scene.idOf("deleted", name),
      kind: "deleted",
      file: table.path,
      row,
      title,
      message,
      repairs: [],
    };
    scene.claim(origin, users, (echo) => asUseOfName(echo, `${quoted(echo.detail!)} was deleted from ${name}.txt.`));
    scene.claim(origin, others);
    claimShifts(scene, origin, shifts, `${row} is no longer row ${rows[0]!.number}`);
  }
}

/** A sentence. */
export function usersOf(users: readonly Finding[], them: string): string {
  const names = [...new Set(users.flatMap(({ row }) => row ?? []))];
  const examples = `${names.slice(0, MOST_USERS).map(quoted).join(", ")}${names.length > MOST_USERS ? " and others" : ""}`;
  return `${cellsThat(users, "still uses", "still use")} ${them}${examples && `: ${examples}`}.`;
}

function soleNameOf(scene: Scene, row: GameRow): string | undefined {
  const name = scene.nameOf(row);
  return row.owner.rows.filter((other) => scene.nameOf(other) === name).length === 1 ? name : undefined;
}
