// What changed for each skill, item, monster, area and the like.
import type { GameRow } from "../../mod/table/game-table.js";
import { listSome } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { GameData } from "../game-data.js";
import { nameKeyOf, playerName } from "../player-names.js";
import { placeIn, PLACES, type Entry, type Place, type Subject } from "./entry.js";
import { factsOf, isInGame } from "./facts.js";
import { changedLines, lineText, sentence, textOf, type ChangedLine, type Fact } from "./lines.js";
import { descriptionOf, type Rewordings } from "./strings.js";
import { isAllWorded, isToldByUser } from "./untold.js";
import { ownerOf, partsOf } from "./users.js";
import type { RowPair, Versions } from "./versions.js";

/** The other tables that hold a part of a table's things. */
const PARTS: Record<string, string[]> = { skills: ["skilldesc", "missiles"], monstats: ["monprop", "missiles"] };
/** Of a new thing, only these are worth a line beside its tooltip. */
const TOLD_OF_NEW = /^(Required level|Needs|Part of|Sold by|Area level|Base item|Goes|Kind$|Runes)/;

/** `told` gains the rows whose whole change the entries tell, or which no player can meet. */
export function thingEntries(versions: Versions, rewordings: Rewordings, told: Set<GameRow>): Entry[] {
  return [...PLACES.keys()].flatMap((table) => {
    if (!versions.canCompare(table)) return [];
    const edited = versions.pairsIn(table);
    const parts = new Map(
      (PARTS[table] ?? []).flatMap((part) => versions.pairsIn(part)).map((pair) => [pair.after, pair]),
    );
    const direct = new Set(edited.map(({ after }) => after));
    // A skill's formulas may read any other skill.
    const isReached = (row: GameRow): boolean =>
      (table === "skills" && versions.isEdited("skills", "skilldesc", "missiles")) ||
      (parts.size > 0 && partsOf(versions.after, row).some((part) => parts.has(part))) ||
      rewordings.touches(row);
    const mayReach = rewordings.areAny || versions.isEdited(table, ...(PARTS[table] ?? []));
    const rows = mayReach ? versions.after.mod.rows(table).filter((row) => direct.has(row) || isReached(row)) : [];
    const pairs = [
      ...rows.map((after): RowPair => ({ before: versions.earlier(after), after })),
      ...edited.filter(({ after }) => !after),
    ].flatMap(apartIfReplaced);

    return pairs.flatMap((pair): Entry[] => {
      const { entry, isWhole } = tell(versions, rewordings, pair);
      if (isWhole) told.add((pair.after ?? pair.before)!);
      const own = entry ? partsOf(pair.after ? versions.after : versions.before, (pair.after ?? pair.before)!) : [];
      for (const part of own) if (isToldByUser(versions, parts.get(part))) told.add(part);
      return entry ? [entry] : [];
    });
  });
}

/** A row of gamble.txt is nothing but its item. */
const apartIfReplaced = ({ before, after }: RowPair): RowPair[] =>
  before?.owner.name === "gamble" && after && before.get("code") !== after.get("code")
    ? [
        { before, after: undefined },
        { before: undefined, after },
      ]
    : [{ before, after }];

function tell(versions: Versions, rewordings: Rewordings, pair: RowPair): { entry?: Entry; isWhole: boolean } {
  const before = pair.before && isInGame(versions.before, pair.before) ? pair.before : undefined;
  const after = pair.after && isInGame(versions.after, pair.after) ? pair.after : undefined;
  if (!before && !after) return { isWhole: true };
  const [data, row] = after ? [versions.after, after] : [rewordings.asItWas, before!];
  const [name, place] = [playerName(data, row), placeOf(data, row)];
  if (!name || !place) return { isWhole: false };
  const about = { place, subjects: [subjectOf(data, row, name)] };
  const reworded = before && after ? rewordings.linesFor(before, after) : undefined;
  if (reworded?.length !== 0) rewordings.markTold(data, row);

  if (row.owner.name === "gamble" && !(before && after)) {
    const lines = [sentence(`${after ? "Can now" : "Can no longer"} be gambled`)];
    return { entry: { ...about, status: "changed", lines }, isWhole: true };
  }
  if (!after) return { entry: { ...about, status: "removed", lines: [] }, isWhole: true };
  if (!before) return { entry: { ...about, status: "new", lines: linesOfNew(data, after) }, isWhole: true };
  const facts = factsOf(data, after);
  const changes = inEveryDifficulty(changedLines(factsOf(versions.before, before), facts));
  const lines = [...reworded!, ...changes];
  const isWhole = isAllWorded(versions, before, after, changes.length > 0 ? facts : undefined);
  return lines.length > 0 ? { entry: { ...about, status: "changed", lines }, isWhole } : { isWhole };
}

/** What changed alike in all three needs no word of them. */
function inEveryDifficulty(lines: readonly ChangedLine[]): ChangedLine[] {
  const bare = (line: ChangedLine): ChangedLine => ({
    ...line,
    lead: line.lead.replace(/^In (?:Normal|Nightmare|Hell)(?:: |, (.))/, (_, first = "") => first.toUpperCase()),
  });
  return [...groupBy(lines, (line) => lineText(bare(line))).values()].flatMap((same) =>
    same.length === 3 ? bare(same[0]!) : same,
  );
}

function linesOfNew(data: GameData, row: GameRow): ChangedLine[] {
  const table = row.owner.name;
  const owner = table === "skills" && ownerOf(data, row).kind;
  const isShown = (fact: Fact): boolean =>
    (TOLD_OF_NEW.test(fact.label) && (table !== "skills" || owner === "class")) ||
    (fact.kind === "line" && table !== "monstats") ||
    (fact.kind === "figure" && fact.source === undefined);

  const texts =
    owner !== "monster" ? [descriptionOf(data, row), ...factsOf(data, row, true).filter(isShown).map(textOf)] : [];
  return texts.filter(Boolean).map(sentence);
}

/** Undefined for a skill that nobody is seen to use. */
function placeOf(data: GameData, row: GameRow): Place | undefined {
  const table = row.owner.name;
  if (table !== "skills" && table !== "monstats") return PLACES.get(table);
  const { kind, names } = ownerOf(data, row);
  if (kind === "class") return placeIn("Skills", names[0]!, "skills");
  if (kind === "pet") return placeIn("Skills", "Pets", "pets and their skills");
  if (table === "monstats") return PLACES.get(kind === "mercenary" ? "hireling" : table);
  if (kind === "mercenary") return placeIn("Skills", "Mercenaries", "skills");
  if (kind === "monster") return placeIn("Monsters", "Monsters' skills", "skills");
  return data.text.find(nameKeyOf(data, row)) || data.text.isEmpty
    ? placeIn("Skills", "Other skills", "skills")
    : undefined;
}

function subjectOf(data: GameData, row: GameRow, name: string): Subject {
  const table = row.owner.name;
  if (table === "hireling") return { name, detail: `from level ${row.integer("level")}` };
  if (table !== "skills" && table !== "monstats") return { name };
  const { kind, names } = ownerOf(data, row);
  if (kind === "class" || names.length === 0) return { name };
  if (table === "monstats")
    return data.mod.rowsWith(table, "namestr", row.get("namestr")).length > 1
      ? { name, detail: `in ${names[0]}` }
      : { name };
  const isNamed = data.text.isEmpty || data.text.find(nameKeyOf(data, row)) !== undefined;
  return isNamed
    ? { name, detail: `used by ${listSome(names)}` }
    : { name: `A skill of ${names[0]}${names.length > 1 ? " and others" : ""}` };
}
