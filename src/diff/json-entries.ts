// The differences between two versions of a JSON file that is no string file, by key: items.json, a layout, a missile.
import { Matching, NONE } from "../align/matching.js";
import { canonicalJson, parseJsonTree, type JsonEntry, type JsonNode } from "../formats/json/tree.js";
import { printKey } from "../formats/toml/print-value.js";
import { groupBy } from "../util/group-by.js";
import { movedBlocks } from "./notes/moves.js";

/** One value that differs. A side that lacks it has undefined, and the other has JSON. */
export interface ValueChange {
  /** From the entry down. An element without a name is its position, from 1. */
  key: (string | number)[];
  before: string | undefined;
  after: string | undefined;
}

/** A member at the top of the file, or a named element of a list, such as a widget. */
export interface EntryChange {
  names: string[];
  status: "added" | "removed" | "changed";
  /** Where it starts in each version. For one that lacks it, where its list does. */
  lines: [number, number];
  values: ValueChange[];
}

/** What a difference is told under. */
interface Scope {
  entry: EntryChange;
  key: ValueChange["key"];
}

const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const MOST_NAMED = 5;

/** An absent side is undefined. Throws where a side is no JSON. */
export function compareJson(
  before: string | undefined,
  after: string | undefined,
): { entries: EntryChange[]; notes: string[] } {
  const walk = new Walk(before ?? "", after ?? "");
  const [oldTop, newTop] = [before, after].map((text) => (text === undefined ? undefined : parseJsonTree(text)));
  walk.compare(oldTop, newTop, walk.enter([], "changed", [0, 0]), true);
  const changed = (what: string, read: (text: string) => unknown): string[] =>
    before !== undefined && after !== undefined && read(before) !== read(after) ? [`${what} changed`] : [];
  return {
    entries: walk.entries.filter(({ values }) => values.length > 0),
    notes: [
      ...walk.notes,
      ...changed("comments", commentsOf),
      ...changed("indentation", (text) => /\n([ \t]+)["{]/.exec(text)?.[1]),
    ],
  };
}

const commentsOf = (text: string): string =>
  (text.match(STRING_OR_COMMENT) ?? []).flatMap((token) => (token.startsWith("/") ? token.split(/\s+/) : [])).join(" ");

/** Such as a colour or a point, which read best whole. */
const isPlain = (node: JsonNode): boolean =>
  node.entries.length === 0 ||
  (node.kind === "list" && node.entries.length <= 8 && node.entries.every((entry) => entry.node.kind === "value"));

class Walk {
  readonly entries: EntryChange[] = [];
  readonly notes: string[] = [];
  private readonly lineAt: ((offset: number) => number)[];

  constructor(
    private readonly before: string,
    private readonly after: string,
  ) {
    this.lineAt = [before, after].map(lineFinder);
  }

  enter(names: string[], status: EntryChange["status"], [from, to]: [number, number]): Scope {
    const entry: EntryChange = { names, status, lines: [this.lineAt[0]!(from), this.lineAt[1]!(to)], values: [] };
    this.entries.push(entry);
    return { entry, key: [] };
  }

  compare(before: JsonNode | undefined, after: JsonNode | undefined, scope: Scope, isTop = false): void {
    const nodes = [before, after].filter((node) => node !== undefined);
    if (nodes.some(({ kind }) => kind !== nodes[0]!.kind) || nodes.every(isPlain)) {
      const [was, is] = [before && canonicalJson(before), after && canonicalJson(after)];
      if (was !== is) scope.entry.values.push({ key: scope.key, before: was, after: is });
      return;
    }
    const [olds, news] = [before?.entries ?? [], after?.entries ?? []];
    const matching = this.match(olds, news);
    const pairs = [
      ...news.map((entry, to) => [olds[matching.backward[to]!], entry, to] as const),
      ...matching.removed().map((from) => [olds[from], undefined, from] as const),
    ];
    for (const [old, latest, index] of pairs) {
      if (old && latest && this.textOf(old, this.before) === this.textOf(latest, this.after)) continue;
      const { name, node } = (latest ?? old)!;
      const isEntry =
        name !== undefined && node.kind !== "value" && (nodes[0]!.kind === "list" || (isTop && node.kind === "object"));
      if (!isEntry) {
        this.compare(old?.node, latest?.node, { ...scope, key: [...scope.key, name ?? index + 1] });
        continue;
      }
      const status = !old ? "added" : !latest ? "removed" : "changed";
      const inner = this.enter([...scope.entry.names, name], status, [
        (old ?? before)?.start ?? 0,
        (latest ?? after)?.start ?? 0,
      ]);
      // In { "hax": { "asset": ... } }, the name has been said.
      const isWrapped = [old, latest].every(
        (side) => !side || (side.node.entries.length === 1 && side.node.entries[0]!.name === name),
      );
      const [from, to] = [old, latest].map((side) => (isWrapped ? side?.node.entries[0]!.node : side?.node));
      this.compare(from, to, inner);
    }
    this.noteOrder(matching, news, scope);
  }

  private textOf({ node }: JsonEntry, text: string): string {
    return text.slice(node.start, node.end);
  }

  /** By a name that each side has once, then by equal content, then in order among those of one name. */
  private match(olds: readonly JsonEntry[], news: readonly JsonEntry[]): Matching {
    const matching = new Matching(olds.length, news.length);
    matching.linkUnique(
      { indexes: matching.removed(), label: (index) => olds[index]!.name ?? "" },
      { indexes: matching.added(), label: (index) => news[index]!.name ?? "" },
    );
    for (const label of [
      (entry: JsonEntry) => `${entry.name} ${canonicalJson(entry.node)}`,
      (entry: JsonEntry) => entry.name,
    ]) {
      const free = groupBy(matching.added().reverse(), (to) => label(news[to]!));
      for (const from of free.size > 0 ? matching.removed() : []) {
        const to = free.get(label(olds[from]!))?.pop() ?? NONE;
        if (to !== NONE) matching.link(from, to);
      }
    }
    return matching;
  }

  private noteOrder(matching: Matching, news: readonly JsonEntry[], { entry, key }: Scope): void {
    const moved = movedBlocks(matching).flat();
    if (moved.length === 0) return;
    const names = moved.slice(0, MOST_NAMED).map((to) => news[to]!.name ?? `number ${to + 1}`);
    const more = moved.length > MOST_NAMED ? ` and ${moved.length - MOST_NAMED} more` : "";
    const place = [...entry.names, ...(key.length > 0 ? [keyText(key)] : [])].join(" > ");
    this.notes.push(`moved${place && ` within ${place}`}: ${names.join(", ")}${more}`);
  }
}

function lineFinder(text: string): (offset: number) => number {
  const breaks = [...text.matchAll(/\n/g)].map(({ index }) => index);
  return (offset) => {
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (breaks[middle]! < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

/** "fields.rect.x", or "frames[2]". */
export const keyText = (key: ValueChange["key"]): string =>
  key
    .map((part, nth) => (typeof part === "number" ? `[${part}]` : `${nth > 0 ? "." : ""}${printKey(part)}`))
    .join("") || "value";
