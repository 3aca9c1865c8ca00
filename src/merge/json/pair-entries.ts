// Which entry of an object or list is which across the three versions.
import { align, type Alignment } from "../../align/align.js";
import type { Identity } from "../../align/identity.js";
import { Matching, NONE, type Labelled } from "../../align/matching.js";
import { canonicalJson, type JsonEntry, type JsonNode } from "../../formats/json/tree.js";
import type { Grid } from "../../formats/table/table.js";
import { groupBy } from "../../util/group-by.js";
import { itemsOf, type Items } from "../items.js";
import {
  eachSide,
  eachVersion,
  otherSide,
  SIDES,
  VERSIONS,
  type Side,
  type Sides,
  type Versions,
} from "../versions.js";

export interface PairedEntries extends Items {
  /** Entries of base that a side renamed or replaced, or whose counterpart is a guess. Edits are not blended into them. */
  unsure: Set<number>;
}

const BY_NAME: Identity = { key: ["name"], runningNumbers: [], ids: [] };
/** Up to this many numbers are one thing: a colour, a point, a rectangle. */
const LONGEST_VECTOR = 4;

const isNumberList = ({ kind, entries }: JsonNode): boolean =>
  kind === "list" && entries.every(({ node }) => typeof node.value === "number");

/** Undefined for values that can only be taken whole. */
export function pairEntries(nodes: Versions<JsonNode>): PairedEntries | undefined {
  const { kind, entries } = nodes.base;
  if (kind === "value" || SIDES.some((side) => nodes[side].kind !== kind)) return undefined;
  if (kind === "object") return pairByLabel(eachVersion((version) => labelMembers(nodes[version].entries)));
  if (!VERSIONS.every((version) => isNumberList(nodes[version]))) return pairElements(nodes);
  // A number is known by nothing but its position.
  const isSteady =
    entries.length > LONGEST_VECTOR && SIDES.every((side) => nodes[side].entries.length === entries.length);
  return isSteady ? pairByLabel(eachVersion(() => entries.map((_, index) => String(index)))) : undefined;
}

/** Of members of one name, a reader of JSON keeps the last, so they are counted from the end. */
const labelMembers = (members: readonly JsonEntry[]): string[] =>
  numbered(members.map(({ name }) => name!).reverse()).reverse();

/** Makes labels distinct by counting their repeats. */
function numbered(labels: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return labels.map((label) => `${counts.set(label, (counts.get(label) ?? 0) + 1).get(label)} ${label}`);
}

function pairByLabel(labels: Versions<string[]>): PairedEntries {
  const match = (before: readonly string[], after: readonly string[]): Matching => {
    const matching = new Matching(before.length, after.length);
    const labelled = (list: readonly string[]): Labelled => ({ indexes: [...list.keys()], label: (at) => list[at]! });
    matching.linkUnique(labelled(before), labelled(after));
    return matching;
  };
  const fromBase = eachSide((side) => match(labels.base, labels[side]));
  return { ...itemsOf(fromBase, match(labels.ours, labels.theirs)), unsure: new Set() };
}

/** The elements of a list are aligned as the rows of a table are. */
function pairElements(nodes: Versions<JsonNode>): PairedEntries {
  const grids = gridsOf(nodes);
  const alignments = eachSide((side) => align(grids.base, grids[side], BY_NAME));
  const named = eachVersion((version) => groupBy(nodes[version].entries, ({ name }) => name));
  const unsure = new Set([...alignments.ours.unsure, ...alignments.theirs.unsure]);
  const isKept = ({ rows, replaced }: Alignment, base: number): boolean =>
    rows.forward[base] !== NONE || replaced.has(base);

  for (const side of SIDES) {
    const { rows, replaced } = alignments[side];
    // An element that took another's place keeps it, since the game may count them.
    for (const [base, element] of replaced) {
      if (!isKept(alignments[otherSide(side)], base)) continue;
      rows.link(base, element);
      unsure.add(base);
    }
  }
  const fromBase = eachSide((side) => alignments[side].rows);
  const nameOn = (side: Side, base: number): string | undefined =>
    nodes[side].entries[fromBase[side].forward[base]!]?.name;
  nodes.base.entries.forEach(({ name: former }, base) => {
    const names = eachSide((side) => nameOn(side, base));
    for (const side of SIDES) {
      const name = names[side];
      if (fromBase[side].forward[base] === NONE || name === former || names.ours === names.theirs) continue;
      unsure.add(base);
      const isAddedByBoth = name !== undefined && named[otherSide(side)].has(name) && !named.base.has(name);
      if (isAddedByBoth) fromBase[side].unlink(base);
    }
  });
  const isOnlyOneNamed = (name: string | undefined): boolean =>
    name !== undefined && SIDES.every((side) => named[side].get(name)?.length === 1);
  const additions = pairAdditions(nodes, fromBase, ({ name, node }) =>
    isOnlyOneNamed(name) ? `named ${name}` : canonicalJson(node),
  );
  return { ...itemsOf(fromBase, additions), unsure };
}

function pairAdditions(
  nodes: Sides<JsonNode>,
  fromBase: Sides<Matching>,
  labelOf: (entry: JsonEntry) => string,
): Matching {
  const added = eachSide((side) => {
    const indexes = fromBase[side].added();
    const labels = numbered(indexes.map((index) => labelOf(nodes[side].entries[index]!)));
    return new Map(labels.map((label, nth) => [label, indexes[nth]!]));
  });
  const additions = new Matching(nodes.ours.entries.length, nodes.theirs.entries.length);
  for (const [label, ours] of added.ours) if (added.theirs.has(label)) additions.link(ours, added.theirs.get(label)!);
  return additions;
}

/** A row for each element: its name, and a cell for each of its members, or else for its whole value. */
function gridsOf(nodes: Versions<JsonNode>): Versions<Grid> {
  const columns = new Map<string | undefined, number>();
  const rowOf = ({ name, node }: JsonEntry): string => {
    const cells = [name === undefined ? "" : JSON.stringify(name)];
    const isWrapper = node.entries.length === 1 && node.entries[0]!.name === name;
    const content = isWrapper ? node.entries[0]!.node : node;
    for (const member of content.kind === "object" ? content.entries : [{ name: undefined, node: content }]) {
      if (!columns.has(member.name)) columns.set(member.name, columns.size + 1);
      cells[columns.get(member.name)!] = canonicalJson(member.node);
    }
    return cells.join("\t");
  };
  const rows = eachVersion((version) => nodes[version].entries.map(rowOf));
  return eachVersion((version) => ({ columns: ["name", ...[...columns.values()].map(String)], rows: rows[version] }));
}
