import fc from "fast-check";

// Tables whose rows and columns carry a hidden identity, so that the right merge is known without aligning anything.

const CONTENT = ["a", "b", "c", "d", "e", "f"];
export const KEY_KINDS = {
  unique: { path: "skills.txt", column: "skill", nameOf: (row) => `name${row}` },
  repeated: { path: "cubemain.txt", column: "description", nameOf: (row) => `name${row % 3}` },
  missing: { path: "mine.txt", column: "label", nameOf: () => "" },
};

/** Rows look alike: each value is shared with others, and only a pair of columns tells two rows apart. */
function baseTable(keys, size) {
  const rows = Array.from({ length: size }, (_, row) => ({
    id: `base${row}`,
    cells: {
      key: keys.nameOf(row),
      a: `a${row % 4}`,
      b: `b${row >> 2}`,
      c: `c${row % 5}`,
      d: "1",
      e: row % 2 ? "" : "x,y",
      f: `f${row % 7}`,
    },
  }));
  return { columns: ["key", "*Id", ...CONTENT].map((id) => ({ id, name: id === "key" ? keys.column : id })), rows };
}

const edit = fc.record({
  kind: fc.constantFrom(
    ...["cell", "cell", "cell", "cell", "insert", "insert", "append", "delete", "move", "rename"],
    ...["addColumn", "dropColumn", "moveColumn", "renameColumn"],
  ),
  at: fc.nat(99),
  to: fc.nat(99),
});

/** Every value that an edit writes is new, so that it can be found in the result. */
function applyEdit({ columns, rows }, { kind, at, to }, fresh) {
  const row = rows[at % rows.length];
  const column = 2 + (to % (columns.length - 2));
  const newRow = () => ({ id: fresh, cells: Object.fromEntries(columns.map(({ id }) => [id, `${fresh}${id}`])) });
  if (kind === "cell") row.cells[columns[column].id] = fresh;
  if (kind === "rename") row.cells.key = fresh;
  if (kind === "insert") rows.splice(at % rows.length, 0, newRow());
  if (kind === "append") rows.push(newRow());
  if (kind === "delete" && rows.length > 2) rows.splice(at % rows.length, 1);
  if (kind === "move") rows.splice(to % rows.length, 0, ...rows.splice(at % rows.length, 1));
  if (kind === "addColumn") columns.splice(column, 0, { id: fresh, name: fresh });
  if (kind === "dropColumn" && columns.length > 7) columns.splice(column, 1);
  if (kind === "moveColumn") columns.splice(2 + (at % (columns.length - 2)), 0, ...columns.splice(column, 1));
  if (kind === "renameColumn") columns[column].name = fresh;
}

export const bytesOf = ({ columns, rows }) =>
  Buffer.from(
    [
      columns.map(({ name }) => name),
      ...rows.map(({ cells }, at) => columns.map(({ id }) => (id === "*Id" ? at : cells[id]))),
    ]
      .map((cells) => `${cells.join("\t")}\r\n`)
      .join(""),
  );

export const scenarios = (keys, edits = edit, maxLength = 4) =>
  fc
    .tuple(fc.integer({ min: 8, max: 30 }), fc.array(edits, { maxLength }), fc.array(edits, { maxLength }))
    .map(([size, ...sides]) => {
      const [ours, theirs] = sides.map((list, side) => {
        const table = baseTable(keys, size);
        list.forEach((step, nth) => applyEdit(table, step, `${["our", "their"][side]}${nth}_`));
        return table;
      });
      return { base: baseTable(keys, size), ours, theirs };
    });

/** Rows as sorted texts, without regard to order or running numbers. */
export const contentOf = (records) =>
  records.map((record) => JSON.stringify(record.filter(([name, value]) => name !== "*Id" && value).sort())).sort();

export function recordsOf(bytes) {
  const [header, ...rows] = String(bytes)
    .split("\r\n")
    .slice(0, -1)
    .map((line) => line.split("\t"));
  return rows.map((cells) => cells.map((cell, at) => [header[at], cell]));
}

/** The rows that a clean merge must have, or undefined where the edits collide. */
export function expectedContent({ base, ours, theirs }) {
  const versions = [base, ours, theirs];
  const find = (list, id) => versions.map((table) => table[list].find((item) => item.id === id));
  const idsOf = (list) => [...new Set(versions.flatMap((table) => table[list].map(({ id }) => id)))];
  let collides = false;
  const threeWay = (was, a, b) => {
    collides ||= a !== was && b !== was && a !== b;
    return a === was ? b : a;
  };

  const columns = idsOf("columns").map((id) => ({ id, names: find("columns", id).map((column) => column?.name) }));
  const kept = columns.map(({ id, names }) => ({ id, name: threeWay(...names) })).filter(({ name }) => name);
  const records = idsOf("rows").flatMap((id) => {
    const rows = find("rows", id);
    const isDeleted = rows[0] && !(rows[1] && rows[2]);
    const record = columns.flatMap(({ id: column, names }) => {
      const was = rows[0]?.cells[column] ?? "";
      const [a, b] = [1, 2].map((side) => (rows[side] && names[side] ? (rows[side].cells[column] ?? "") : was));
      const name = kept.find((other) => other.id === column)?.name;
      if (column !== "*Id" && (isDeleted || !name)) collides ||= a !== was || b !== was;
      return name ? [[name, threeWay(was, a, b)]] : [];
    });
    return isDeleted ? [] : [record];
  });
  return collides ? undefined : contentOf(records);
}
