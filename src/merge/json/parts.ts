// Cuts a merged JSON file into parts, each taken from one side's own text or hanging on a decision.
// What only one side changed is never taken apart, and so keeps its bytes.
import { NONE } from "../../align/matching.js";
import { splitGap, type Gap } from "../../formats/json/gap.js";
import { commentsOf } from "../../formats/json/parse.js";
import { canonicalJson, type JsonEntry, type JsonNode } from "../../formats/json/tree.js";
import { remember } from "../../util/remember.js";
import type { Decide, Dispute } from "../dispute.js";
import { isOnBothSides, keeperOf, neighboursOf, type Item } from "../items.js";
import { mergeOrder } from "../order.js";
import { changedOne, eachVersion, otherSide, type Side, type Version, type Versions } from "../versions.js";
import type { Document } from "./documents.js";
import { pairEntries, type PairedEntries } from "./pair-entries.js";

export interface Part {
  base: string;
  text(decide: Decide): string;
}

/** One version of an entry, in the pieces that merge apart. */
interface EntryText extends JsonEntry {
  /** The indentation and comments before it, and a member's name. */
  lead: string;
  value: string;
  gap: Gap;
}

/** One version of an object or list. */
interface Container {
  head: string;
  entries: EntryText[];
  foot: string;
}

/** The entry at one place of the result. */
interface PlannedEntry {
  isThere(decide: Decide): boolean;
  parts: Part[];
  /** What stands before and after its comma. */
  ending: [Part, Part];
}

/** The names from the top of the file down to an entry. */
type Path = readonly string[];
type Maybe<T> = Versions<T | undefined>;

const fixed = (text: string, base = ""): Part => ({ base, text: () => text });
const commentsIn = (text: string): string => commentsOf(text).join(" ").replace(/\s+/g, " ");
const wholeOf = ({ lead, value, gap }: EntryText): string => lead + value + gap.beforeComma + gap.afterComma;

export class JsonParts {
  readonly parts: Part[];
  private disputeCount = 0;

  constructor(
    private readonly documents: Versions<Document>,
    private readonly first: Side,
  ) {
    const around = (cut: (text: string, root: JsonNode) => string): Part =>
      this.mergeSpace(
        [],
        eachVersion((version) => cut(documents[version].text, documents[version].root)),
      );
    this.parts = [
      around((text, { start }) => text.slice(0, start)),
      ...this.mergeValue(
        [],
        eachVersion((version) => documents[version].root),
      ),
      around((text, { end }) => text.slice(end)),
    ];
  }

  private mergeValue(path: Path, nodes: Maybe<JsonNode>): Part[] {
    const texts = eachVersion((version) => nodes[version] && this.textOf(version, nodes[version]));
    const agreed = agreedSide(texts);
    if (agreed) return [fixed(texts[agreed]!, texts.base)];
    const paired = nodes.base && pairEntries(nodes as Versions<JsonNode>);
    if (paired) return this.mergeContainer(path, nodes as Versions<JsonNode>, paired);

    const values = eachVersion((version) => nodes[version] && canonicalJson(nodes[version]));
    if (values.ours === values.theirs) return [this.mergeSpace(path, texts)];
    const side = agreedSide(values);
    if (side && commentsIn(texts[otherSide(side)]!) === commentsIn(texts.base!))
      return [fixed(texts[side]!, texts.base)];
    const ask = this.dispute(path, {
      values,
      typed: "the value",
      ...(!nodes.base && { reason: "both sides added this" }),
    });
    const text = (decide: Decide): string => {
      const choice = decide(ask);
      return typeof choice === "string" ? texts[choice as Version]! : choice.value;
    };
    return [{ base: texts.base ?? "", text }];
  }

  /** Texts that differ in spacing and comments at most. Only comments are worth a dispute. */
  private mergeSpace(path: Path, texts: Maybe<string>): Part {
    const values = eachVersion((version) => commentsIn(texts[version] ?? ""));
    const side = values.ours === values.theirs ? (agreedSide(texts) ?? "ours") : agreedSide(values);
    if (side) return fixed(texts[side]!, texts.base);
    const ask = this.dispute(path, {
      reason: "both sides changed this comment",
      values: { ...values, base: texts.base && values.base },
    });
    return { base: texts.base ?? "", text: (decide) => texts[decide(ask) as Version]! };
  }

  private mergeContainer(path: Path, nodes: Versions<JsonNode>, paired: PairedEntries): Part[] {
    const containers = eachVersion((version) => cutUp(this.documents[version].text, nodes[version]));
    // The order of an object's members means nothing, so it is never asked about.
    const places = mergeOrder(paired, this.first).flatMap((place) =>
      nodes.base.kind === "list" || !place.onlyFor
        ? [place]
        : place.onlyFor === this.first
          ? [{ item: place.item }]
          : [],
    );
    const plans = new Map<Item, PlannedEntry>();
    const entries = places.map((place) =>
      remember(plans, place.item, () =>
        this.planEntry(path, containers, place.item, paired.unsure.has(place.item.base)),
      ),
    );
    const moved = new Set(places.flatMap(({ item, onlyFor }) => (onlyFor ? [item] : [])));
    const placeDisputes = new Map([...moved].map((item) => [item, this.disputeOverPlace(path, containers, item)]));
    const isThere = (decide: Decide, at: number): boolean => {
      const { item, onlyFor } = places[at]!;
      return entries[at]!.isThere(decide) && (!onlyFor || decide(placeDisputes.get(item)!) === onlyFor);
    };
    const trailing = eachVersion((version) => containers[version].entries.at(-1)?.gap.hasComma);
    const hasTrailingComma = changedOne(trailing) ?? trailing.ours ?? trailing.theirs;
    const hasComma = (decide: Decide, at: number): boolean => {
      for (let next = at + 1; next < entries.length; next++) if (isThere(decide, next)) return true;
      return hasTrailingComma === true;
    };

    const body = entries.flatMap(({ parts, ending: [beforeComma, afterComma] }, at) => {
      const comma: Part = {
        base: containers.base.entries[places[at]!.item.base]?.gap.hasComma ? "," : "",
        text: (decide) => (hasComma(decide, at) ? "," : ""),
      };
      return [...parts, beforeComma, comma, afterComma].map((part): Part => ({
        base: part.base,
        text: (decide) => (isThere(decide, at) ? part.text(decide) : ""),
      }));
    });
    const frame = (end: "head" | "foot"): Part =>
      this.mergeSpace(
        path,
        eachVersion((version) => containers[version][end]),
      );
    return [frame("head"), ...body, frame("foot")];
  }

  private planEntry(parent: Path, containers: Versions<Container>, item: Item, isUnsure: boolean): PlannedEntry {
    const entries = eachVersion((version): EntryText | undefined => containers[version].entries[item[version]]);
    const path = [...parent, labelOf(containers, item)];
    const keeper = keeperOf(item);
    if (!isOnBothSides(item) && !keeper) return takeWhole(entries, () => (item.ours === NONE ? "theirs" : "ours"));

    if (keeper || isUnsure) {
      const values = eachVersion((version) => entries[version] && canonicalJson(entries[version].node));
      const essence = eachVersion(
        (version) => entries[version] && values[version] + commentsIn(wholeOf(entries[version])),
      );
      const side = agreedSide(essence);
      if (side && keeper) return takeWhole(entries, () => side);
      if (!side) {
        const reason = keeper
          ? `${otherSide(keeper)} deleted this, and ${keeper} edited it`
          : "both sides changed this, and may have made different things of it";
        const shown = eachVersion((version) =>
          entries[version] ? wholeOf(entries[version]).trim().replace(/\s+/g, " ") : "deleted",
        );
        const ask = this.dispute(path, { reason, values: shown });
        return takeWhole(entries, (decide) => decide(ask) as Version);
      }
    }
    const space = (textOf: (entry: EntryText) => string): Part =>
      this.mergeSpace(
        path,
        eachVersion((version) => entries[version] && textOf(entries[version])),
      );
    return {
      isThere: () => true,
      parts: [
        space(({ lead }) => lead),
        ...this.mergeValue(
          path,
          eachVersion((version) => entries[version]?.node),
        ),
      ],
      ending: [space(({ gap }) => gap.beforeComma), space(({ gap }) => gap.afterComma)],
    };
  }

  private disputeOverPlace(path: Path, containers: Versions<Container>, item: Item): Dispute {
    const nameAt = (side: Side, index: number): string => containers[side].entries[index]!.name ?? `#${index + 1}`;
    return this.dispute([...path, labelOf(containers, item)], {
      reason: "the sides put this in different places",
      values: { base: undefined, ...neighboursOf(item, nameAt) },
    });
  }

  private dispute(path: Path, question: Pick<Dispute, "reason" | "values" | "typed">): Dispute {
    // In items.json and its kin, an element and its only member have one name.
    const names = path.filter((name, depth) => name !== path[depth - 1]);
    const place =
      names.length > 1
        ? { row: names.slice(0, -1).join(" > "), column: names.at(-1) }
        : { row: names[0] ?? "the file" };
    return { id: `entry ${++this.disputeCount}`, kind: "entry", ...place, ...question };
  }

  private textOf(version: Version, { start, end }: JsonNode): string {
    return this.documents[version].text.slice(start, end);
  }
}

/** The side to take, where at most one changed anything or both did the same. */
function agreedSide({ base, ours, theirs }: Maybe<string>): Side | undefined {
  if (ours === theirs || theirs === base) return "ours";
  return ours === base ? "theirs" : undefined;
}

/** An entry as one version has it, or nothing where that version lacks it. */
function takeWhole(entries: Maybe<EntryText>, choose: (decide: Decide) => Version): PlannedEntry {
  const part = (textOf: (entry: EntryText) => string): Part => ({
    base: entries.base ? textOf(entries.base) : "",
    text: (decide) => textOf(entries[choose(decide)]!),
  });
  return {
    isThere: (decide) => entries[choose(decide)] !== undefined,
    parts: [part(({ lead, value }) => lead + value)],
    ending: [part(({ gap }) => gap.beforeComma), part(({ gap }) => gap.afterComma)],
  };
}

function labelOf(containers: Versions<Container>, item: Item): string {
  const version = item.base !== NONE ? "base" : item.ours !== NONE ? "ours" : "theirs";
  return containers[version].entries[item[version]]!.name ?? `#${item[version] + 1}`;
}

function cutUp(text: string, { start, end, entries }: JsonNode): Container {
  const gapAfter = (offset: number, next: number): Gap => splitGap(text.slice(offset, entries[next]?.start ?? end - 1));
  let gap = gapAfter(start + 1, 0);
  const head = text[start] + gap.afterComma;
  const texts = entries.map((entry, index): EntryText => {
    const lead = gap.rest + text.slice(entry.start, entry.node.start);
    gap = gapAfter(entry.node.end, index + 1);
    return { ...entry, lead, value: text.slice(entry.node.start, entry.node.end), gap };
  });
  return { head, entries: texts, foot: gap.rest + text[end - 1] };
}
