// Rows were inserted, moved or sorted in a table whose numbers matter.
import { longestRise } from "../../align/matching.js";
import { fileNameOf } from "../../formats/paths.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { countOf, listOf } from "../../text/terminal.js";
import type { Change } from "../change.js";
import type { Finding, Origin } from "../finding.js";
import { editsOf, Plan, type Repair } from "../repair.js";
import { formerOrder, formerPlaces, idColumnsOf, rearranging } from "../repair/order.js";
import { stableReferences } from "../rules/stable-references.js";
import { cellsThat, type Scene } from "./scene.js";

/** More rows out of order than this share were not moved by hand. */
const MOST_MOVED = 1 / 4;

export const isRenumbering = ({ cause }: Finding, table: string): boolean => cause === `${table} renumbered`;

export function explainOrder(scene: Scene, change: Change): void {
  const { mod, parent } = scene;
  for (const name of mod.ownTables.filter((table) => parent.hasOtherFile(table))) {
    const [table, shifts] = [mod.table(name), shiftsIn(scene, name)];
    if (!table || !parent.mod.table(name) || shifts.length === 0) continue;
    const places = formerPlaces(parent, table);
    const kept = table.rows.filter((row) => places[row.index] !== undefined);
    const inserted = table.rows.filter(
      (row) => places[row.index] === undefined && row.index < (kept.at(-1)?.index ?? 0),
    );
    const unmoved = new Set(longestRise(kept.map((row) => places[row.index]!)));
    const moved = kept.filter((_, nth) => !unmoved.has(nth));
    const first = moved[0] ?? inserted[0];
    if (!first || kept.length < parent.mod.table(name)!.rowCount || isUndoing(change, table, first)) continue;

    const shifted = kept.filter((row) => parent.mod.table(name)!.rowAt(places[row.index]!)!.number !== row.number);
    const isSorted = moved.length > 3 && moved.length > kept.length * MOST_MOVED;
    const [names, were] = [
      scene.namesOf(moved[0] ? moved : inserted),
      (moved[0] ? moved : inserted).length > 1 ? "were" : "was",
    ];
    const title = isSorted ? "The table was sorted" : `${names} ${were} ${moved[0] ? "moved" : "inserted"}`;
    const effect = moved[0]
      ? `${countOf(shifted.length, "row has", "rows have")} another number`
      : `${countOf(shifted.length, "row was", "rows were")} pushed down`;
    const remedy = moved[0] ? "Put the order back, and keep every edit" : `Move ${names} to the end`;
    const edit = new Plan(() => rearranging(parent, table, formerOrder(parent, table)));
    const origin: Origin = {
      id: scene.idOf("order", name),
      kind: moved[0] ? "moved" : "inserted",
      ...(isSorted ? { file: table.path } : scene.placeOf(first)),
      title,
      message: `${title}, so ${effect}.${harmOf(shifts)}${moved[0] ? "" : " New rows belong at the end."}`,
      repairs: [{ description: remedy, file: table.path, edit }],
    };
    // The id that a copied row brought along is mended with its place.
    const ids = inserted.length > 0 ? idColumnsOf(parent.mod.table(name)!) : [];
    const isClash = ({ file, column = "", value }: Finding): boolean =>
      file === table.path && ids.includes(column.toLowerCase()) && inserted.some((row) => row.get(column) === value);
    scene.claim(origin, scene.open.filter(isClash));
    claimShifts(scene, origin, shifts, `${scene.nameOf(first)} is row ${first.number}`);
  }
}

/** What says that the table's rows have other numbers, and what else is wrong in a cell whose number now means another row. */
export function shiftsIn(scene: Scene, table: string): Finding[] {
  const cellOf = ({ file, line, column }: Finding): string => [file, line, column].join("\t");
  const { open } = scene;
  const shifts = open.filter((finding) => isRenumbering(finding, table));
  const cells = new Set(shifts.filter(isReference).map(cellOf));
  return [...shifts, ...open.filter((it) => !it.cause?.endsWith(" renumbered") && cells.has(cellOf(it)))];
}

const isReference = ({ rule }: Finding): boolean => rule === stableReferences.name;

/** Sentences, each with a space before it. */
export function harmOf(shifts: readonly Finding[]): string {
  const references = shifts.filter(isReference);
  const cells = references.length > 0 ? cellsThat(references, "now means another row", "now mean other rows") : "";
  const others = listOf([...new Set(shifts.flatMap(({ breaks }) => breaks ?? []))], "and");
  return [cells, others].map((text) => text && ` ${text[0]!.toUpperCase()}${text.slice(1)}.`).join("");
}

/** Offers to have the references follow. `state` tells this renumbering from a later one, for `allow`. */
export function claimShifts(scene: Scene, origin: Origin, shifts: readonly Finding[], state: string): void {
  const references = shifts.filter(isReference);
  const repairs = references.flatMap(({ repair }) => repair ?? []);
  if (repairs.length > 0 && references.every(({ file }) => scene.mod.ownsPath(file))) {
    const following: Repair = {
      description: `Keep the new numbers, and rewrite ${countOf(repairs.length, "reference")}`,
      isGuess: true,
      renumbers: true,
      file: origin.file,
      edit: new Plan(() => repairs.flatMap(editsOf)),
    };
    origin.repairs.push(following);
  }
  const allowance = { table: fileNameOf(origin.file), value: state };
  scene.claim(origin, shifts, ({ rule, cause }) =>
    cause?.endsWith(" renumbered") ? { allowance: { rule, ...allowance } } : undefined,
  );
}

/** Whether the row is back at a number that it had before an earlier commit took it away. */
function isUndoing(change: Change, table: GameTable, row: GameRow): boolean {
  return [...change.ancestors(table.path)].some(
    (earlier) => earlier.before(row)?.number === row.number && !earlier.renumbers(table.name),
  );
}
