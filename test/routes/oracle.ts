// What two histories must come to, worked out from their meaning alone.
const FIELDS = ["name", "power", "range", "means"];
const rowsOf = (mod) => [...mod.skills, ...mod.items];
const rowIn = (mod, id) => rowsOf(mod).find((row) => row.id === id);
const isItem = (row) => row.name.endsWith(" Cap");

/** The names that rows have had, where they refer to a skill that the other side deleted. Only that may stop a commit for good. */
export function orphans({ base, ours, theirs }) {
  const all = [base, ...ours, ...theirs];
  const isDeleted = (id) => rowIn(base, id) && all.some((mod) => !rowIn(mod, id));
  const ids = [...ours, ...theirs].flatMap(rowsOf).flatMap(({ id, means }) => (isDeleted(means) ? id : []));
  return [...new Set(all.flatMap(rowsOf).flatMap(({ id, name }) => (ids.includes(id) ? name : [])))];
}

/** Each edit or meaning that the result lacks, with the names that its row has had. */
export function losses({ base, ours, theirs }, result, { keepsOrder = false } = {}) {
  const sides = [ours, theirs];
  const everyRow = [base, ...ours, ...theirs].flatMap(rowsOf);
  const found = [];
  for (const id of new Set(everyRow.map((row) => row.id))) {
    const lose = (what) => found.push({ what, names: everyRow.filter((row) => row.id === id).map(({ name }) => name) });
    const [was, now] = [rowIn(base, id), rowIn(result, id)];
    const versions = sides.map((side) => side.flatMap((mod) => rowIn(mod, id) ?? []));
    const lasts = sides.map((side) => rowIn(side.at(-1), id));
    const changes = (field) => versions.map((rows) => rows.some((row) => row[field] !== was?.[field]));
    const spelt = (field) => changes(field).map((is, nth) => is || (field === "means" && changes("byName")[nth]));

    const isDeleted = was ? lasts.includes(undefined) : lasts.every((row) => !row);
    if (isDeleted) {
      const isDisputed = was && lasts.some((last, nth) => last && FIELDS.some((field) => spelt(field)[nth]));
      // An upgrade keeps every row that a save may know by its number.
      if (now && !isDisputed && !keepsOrder) lose("a deleted row is back");
      if (!now || !lasts.some(Boolean)) continue;
    } else if (!now) {
      lose("a row is gone");
      continue;
    }
    for (const field of FIELDS) {
      const editors = spelt(field);
      // A property and its values are one thing.
      const isInSlot = was && isItem(was) && (field === "means" || field === "range");
      const isSlotDisputed = isInSlot && [0, 1].some((nth) => spelt("means")[nth] && changes("range")[1 - nth]);
      const isDisputed = editors.every(Boolean) || isSlotDisputed || isDeleted;
      const allowed = isDisputed
        ? [was, ...versions.flat()]
        : [editors.includes(true) ? lasts[editors.indexOf(true)] : (was ?? lasts.find(Boolean))];
      if (!allowed.some((row) => row && row[field] === now[field]))
        lose(`${field} is ${now[field]}, not ${allowed.at(-1)[field]}`);
    }
  }
  if (rowsOf(result).length > new Set(rowsOf(result).map(({ id }) => id)).size)
    found.push({ what: "a row is there twice", names: [] });

  const common = base.skills.filter(({ id }) => [...ours, ...theirs, result].every((mod) => rowIn(mod, id)));
  const orderOf = (mod) => String(mod.skills.flatMap(({ id }) => (common.some((row) => row.id === id) ? id : [])));
  const movers = sides.filter((side) => side.some((mod) => orderOf(mod) !== orderOf(base)));
  if (!keepsOrder && movers.length < 2 && orderOf(result) !== orderOf(movers[0]?.at(-1) ?? base)) {
    found.push({ what: "a move is lost", names: [] });
  }
  return found;
}
