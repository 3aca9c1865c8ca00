// A damaged table seems to say that rows moved or went. Nothing may be advised or repaired on its word.
import { lineOfRow } from "../../formats/table/table.js";
import type { GameTable } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import { rowWidth } from "../rules/table-shape.js";
import type { Parent } from "../change.js";
import type { Finding } from "../finding.js";
import { twinPathOf } from "../rules/twin-tables.js";
import { isRenumbering } from "./order.js";
import type { Scene } from "./scene.js";

/** A row of the wrong width with more findings than this has them for that reason. */
const MOST_BY_CHANCE = 3;

interface Damage {
  line: number;
  title: string;
  remedy: string;
}

export function explainDamage(scene: Scene): void {
  const { mod, parent } = scene;
  for (const name of mod.ownTables.filter((table) => parent.hasOtherFile(table))) {
    const damage = damageTo(name, parent);
    if (!damage) continue;
    const { line, title, remedy } = damage;
    const file = mod.file(name)!.path;
    const isEcho = (finding: Finding): boolean =>
      [file, twinPathOf(file)].includes(finding.file) || isRenumbering(finding, name) || isNameOf(finding);
    const isNameOf = (finding: Finding): boolean => {
      const { kind, text } = scene.missingNameOf(finding) ?? {};
      return kind !== undefined && parent.mod.names(kind).row(text!)?.owner.name === name;
    };
    const message = `${title}. ${remedy} Until then, what the table seems to say cannot be trusted.`;
    const origin = {
      id: scene.idOf("damaged", name),
      kind: "damaged" as const,
      file,
      line,
      title,
      message,
      repairs: [],
    };
    scene.claim(origin, scene.open.filter(isEcho), () => ({ repair: undefined, allowance: undefined }));
  }
}

/** A row that has lost or gained a cell has all the later ones in the wrong columns. */
export function explainShiftedCells(scene: Scene): void {
  const byLine = groupBy(scene.open, ({ file, line }) => `${file}\t${line}`);
  for (const echoes of byLine.values()) {
    const width = echoes.find(({ rule }) => rule === rowWidth.name);
    const row = width && echoes.length > MOST_BY_CHANCE ? scene.rowOf(width) : undefined;
    if (!row) continue;
    const [has, needs] = [row.cells.length, row.owner.table.columns.length];
    const title = `The cells of this row have slipped to the ${has < needs ? "left" : "right"}`;
    const columns = echoes.flatMap(({ column }) => (column === undefined ? [] : row.owner.columnIndex(column)));
    const first = row.owner.table.columns[Math.min(...columns)];
    const message = `${title}: it has ${has} cells for ${needs} columns${first ? `, and is wrong from "${first}" on` : ""}.`;
    const id = scene.idOf("slipped", row.owner.name, row.text);
    scene.claim({ id, kind: "damaged", ...scene.placeOf(row), title, message, repairs: [] }, echoes, () => ({
      repair: undefined,
    }));
  }
}

/** Only what this change did to it. */
function damageTo(name: string, parent: Parent): Damage | undefined {
  const [old, table] = [parent.mod.table(name), parent.staged.table(name)];
  if (!old || !table) return undefined;
  const { columns, rows } = table.table;
  const header = old.table.columns.join("\t");
  const kept = old.table.columns.filter((column) => table.has(column));
  if (kept.length * 3 < Math.min(old.table.columns.length, columns.length)) {
    const at = rows.findIndex((row) => row.trimEnd() === header.trimEnd());
    return at < 0
      ? { line: 1, title: "The first line no longer has the column names", remedy: "Put them back above it." }
      : {
          line: lineOfRow(at),
          title: `The column names are on line ${lineOfRow(at)}, as after a sort that took them along`,
          remedy: "Move that line back to the top.",
        };
  }
  const added = parent.editOf(name)?.added ?? [];
  const joined = added.find(({ cells }) => columns.length > 1 && cells.length === columns.length * 2 - 1);
  if (joined) return { line: joined.line, title: "Two rows have run together", remedy: "Put the line break back." };
  const half = added.find((row) => row.text.includes("\t") && areHalves(table, row.index));
  return half && { line: half.line, title: "A row is broken in two", remedy: "Take the line break out of its cell." };
}

function areHalves({ table: { columns, rows } }: GameTable, index: number): boolean {
  const widths = [rows[index]!, rows[index + 1] ?? ""].map((row) => (row ? row.split("\t").length : 0));
  return !widths.includes(0) && !widths.includes(columns.length) && widths[0]! + widths[1]! === columns.length + 1;
}
