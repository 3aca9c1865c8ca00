// A small mod whose every row has an identity and whose every reference has a meaning, and histories of edits to it.
import { tsv } from "../support/sandbox.js";
import { SKILLS, UNIQUES } from "./support.js";

const NAMES = "Ward Gale Moss Tide Reef Brine Kelp Surf Dune Fern Hail Mist Silt Bog Crag Loam Sleet Thaw".split(" ");

/** Numbers from a seed: `draw(n)` is below n. */
export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const draw = (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
  return { draw, pick: (list) => list[draw(list.length)] };
}

/** A row's `id` stands in a cell that no edit touches. `means` is the id of a skill, written by number or by name. */
export function histories({ draw, pick }, lengths) {
  let serial = 100;
  const fresh = () => ++serial;
  const newName = () => `${NAMES[serial % NAMES.length]} ${fresh()}`;
  const skill = () => ({
    id: fresh(),
    name: newName(),
    power: fresh(),
    range: fresh(),
    means: undefined,
    byName: false,
  });
  const aimAt = ({ skills }) => ({ means: pick(draw(2) ? skills.slice(-2) : skills).id, byName: draw(4) === 0 });
  const item = (mod) => ({ id: fresh(), name: `${newName()} Cap`, power: fresh(), range: 1, ...aimAt(mod) });
  const isMeant = (mod, { id }) => [...mod.skills, ...mod.items].some(({ means }) => means === id);

  const base = { skills: Array.from({ length: 6 }, skill), items: [] };
  base.items = Array.from({ length: 3 }, () => item(base));
  const addSkill = (mod) => mod.skills.splice(draw(2) ? mod.skills.length : draw(mod.skills.length), 0, skill());
  const addItem = (mod) => mod.items.push(item(mod));
  const edits = [
    addSkill,
    addItem,
    (mod) => [addSkill(mod), addItem(mod)],
    (mod) => [addSkill(mod), addItem(mod)],
    (mod) => mod.skills.splice(draw(mod.skills.length), 0, ...mod.skills.splice(draw(mod.skills.length), 1)),
    (mod) => (pick(mod.skills).name = newName()),
    (mod) => {
      const gone = pick(mod.skills);
      if (!isMeant(mod, gone)) mod.skills = mod.skills.filter((each) => each !== gone);
    },
    (mod) => (pick(mod.skills.slice(0, 2)).power = fresh()),
    (mod) => (pick(mod.skills).range = fresh()),
    (mod) => (pick(mod.items).power = fresh()),
    (mod) => (pick(mod.items).range += 1 + draw(3)),
    (mod) => Object.assign(pick(mod.items), aimAt(mod)),
    (mod) => Object.assign(pick(mod.skills), aimAt(mod)),
  ];
  const history = (length) => {
    const states = [base];
    while (states.length <= length) {
      const mod = structuredClone(states.at(-1));
      for (let count = 1 + draw(3); count > 0; count--) pick(edits)(mod);
      if (JSON.stringify(mod) !== JSON.stringify(states.at(-1)) && !looksMistaken(states.at(-1), mod)) states.push(mod);
    }
    return states.slice(1);
  };
  return { base, ours: history(lengths.ours), theirs: history(lengths.theirs) };
}

/** A number that stays while it comes to mean another row. The hook refuses that of its own author. */
function looksMistaken(before, after) {
  const numberIn = ({ skills }, { means }) => skills.findIndex(({ id }) => id === means);
  return [...after.skills, ...after.items].some((row) => {
    const was = [...before.skills, ...before.items].find(({ id }) => id === row.id);
    return was?.means && was.means !== row.means && numberIn(before, was) === numberIn(after, row);
  });
}

/** Each author keeps their own references right. */
export function filesOf({ skills, items }) {
  const spell = ({ means, byName }, quote = "") => {
    const number = skills.findIndex(({ id }) => id === means);
    return byName ? quote + skills[number].name + quote : number;
  };
  return {
    [SKILLS]: tsv(
      "skill|Param1|Param2|Param3|calc1",
      ...skills.map((row) =>
        [row.name, row.power, row.range, row.id, row.means ? `skill(${spell(row, "'")}.blvl)` : ""].join("|"),
      ),
    ),
    [UNIQUES]: tsv(
      "index|code|cost add|cost mult|prop1|par1|min1|max1",
      ...items.map((row) => [row.name, "aaa", row.power, row.id, "oskill", spell(row), 1, row.range].join("|")),
    ),
  };
}

/** A reference that leads nowhere means null. */
export function modIn(read) {
  const rowsOf = (path) =>
    read(path)
      .split("\r\n")
      .slice(1, -1)
      .map((line) => line.split("\t"));
  const skillRows = rowsOf(SKILLS);
  const meaningOf = (text) => {
    const row = /^\d+$/.test(text) ? skillRows[Number(text)] : skillRows.find(([name]) => name === text);
    return row ? Number(row[3]) : null;
  };
  const row = (name, power, range, id, means) => ({
    name,
    power: Number(power),
    range: Number(range),
    id: Number(id),
    means,
  });
  return {
    skills: skillRows.map(([name, power, range, id, calc]) =>
      row(name, power, range, id, calc ? meaningOf(/\('?(.*?)'?\./.exec(calc)[1]) : undefined),
    ),
    items: rowsOf(UNIQUES).map(([name, , power, id, , par, , range]) => row(name, power, range, id, meaningOf(par))),
  };
}
