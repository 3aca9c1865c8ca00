// One edit to many things is one entry.
import { groupBy } from "../../util/group-by.js";
import { placeIn, type Entry, type Place, type Subject } from "./entry.js";
import { lineText, RENAMED, sentence, type ChangedLine } from "./lines.js";

/** Fewer things read better one by one. */
const FEWEST = 4;
/** From this many, a shared line is no coincidence, even among things that have other changes too. */
const SURE = 10;
const FIGURE = /^([+-]?\d+(?:\.\d+)?)(%?)$/;

interface Member {
  entry: Entry;
  line: ChangedLine;
}

/** A line that could stand for those of several things. */
interface Candidate {
  line: ChangedLine;
  all: Member[];
  isExact: boolean;
}

/** `entries` are of one chapter. */
export function sayOnce(entries: readonly Entry[]): Entry[] {
  const changed = entries.filter(({ status, subjects }) => status === "changed" && subjects.length === 1);
  const members = changed.flatMap((entry) => entry.lines.map((line) => ({ entry, line })));
  const taken = new Set<ChangedLine>();
  const shared = candidatesAmong(members).flatMap(({ line, all, isExact }): Entry[] => {
    const free = all.filter((member) => !taken.has(member.line));
    const things = new Set(free.map(({ entry }) => entry.subjects[0]!.name)).size;
    const alone = free.filter(({ entry }) => entry.lines.length === 1).length;
    if (
      things < FEWEST ||
      (alone * 2 <= free.length && (things < SURE || (!isExact && free[0]!.line.lead !== RENAMED)))
    )
      return [];
    for (const member of free) taken.add(member.line);
    const place = commonPlace(free);
    const subjects = free.map(({ entry, line: own }) => {
      const { name, detail } = entry.subjects[0]!;
      const whose = detail ?? (place.chapter === "Skills" && !place.section && entry.place.section);
      return {
        name,
        detail: [whose, !isExact && (own.after ? `${own.before} → ${own.after}` : `was ${own.before}`)]
          .filter(Boolean)
          .join(", "),
      };
    });
    return [{ place, status: "changed", subjects, lines: [line] }];
  });
  const rest = entries.flatMap((entry) => {
    const lines = entry.lines.filter((line) => !taken.has(line));
    return lines.length > 0 || entry.lines.length === 0 ? { ...entry, lines } : [];
  });
  const sameThings = groupBy(shared, ({ subjects }) => JSON.stringify(subjects));
  const joined = [...sameThings.values()].map((same) => ({ ...same[0]!, lines: same.flatMap(({ lines }) => lines) }));
  return [...joined, ...joinAlike(rest)].map((entry) => ({ ...entry, subjects: withoutNamesakes(entry.subjects) }));
}

/** The same line, or the same figure raised by one amount or factor. The widest comes first. */
function candidatesAmong(members: readonly Member[]): Candidate[] {
  const exact = [...groupBy(members, ({ line }) => lineText(line)).values()];
  const figures = members.filter(({ line }) => FIGURE.test(line.before) && FIGURE.test(line.after));
  const byRule = (rule: (before: number, after: number, unit: string) => string | false): Candidate[] =>
    [
      ...groupBy(figures, ({ line: { lead, before, after, tail } }) => {
        const words = rule(Number.parseFloat(before), Number.parseFloat(after), after.endsWith("%") ? "%" : "");
        return words && `${(lead + tail).replace(/\s+/g, " ").replace(/^ (to )?|[: ]+$/g, "")}: ${words}`;
      }),
    ].flatMap(([text, all]) => (text ? { line: sentence(text), all, isExact: false } : []));
  return [
    ...exact.map((all) => ({ line: all[0]!.line, all, isExact: true })),
    { line: sentence("Renamed"), all: members.filter(({ line }) => line.lead === RENAMED), isExact: false },
    ...byRule(
      (was, is, unit) =>
        `${is > was ? "raised" : "lowered"} by ${Number(Math.abs(is - was).toFixed(2))}${unit && " points"}`,
    ),
    ...byRule((was, is) => {
      const percent = Math.round((is / was - 1) * 20) * 5;
      return (
        Number.isFinite(percent) && percent !== 0 && `about ${Math.abs(percent)}% ${percent > 0 ? "more" : "less"}`
      );
    }),
  ]
    .filter(({ all }) => all.length >= FEWEST)
    .sort((a, b) => b.all.length - a.all.length);
}

function commonPlace(members: readonly Member[]): Place {
  const { place } = members[0]!.entry;
  if (members.every(({ entry }) => entry.place.section === place.section)) return place;
  return placeIn(place.chapter, "", place.chapter.toLowerCase());
}

/** A recipe's name is a sentence, so new and removed ones keep a line each. */
export function joinAlike(entries: readonly Entry[]): Entry[] {
  const keyOf = ({ place, status, subjects, lines }: Entry): string => {
    const standsAlone = place.chapter === "Recipes" && status !== "changed";
    return JSON.stringify([place.section, status, lines, standsAlone && subjects]);
  };
  return [...groupBy(entries, keyOf).values()].map((same) => ({
    ...same[0]!,
    subjects: same.flatMap(({ subjects }) => subjects),
  }));
}

function withoutNamesakes(subjects: readonly Subject[]): Subject[] {
  return [...groupBy(subjects, ({ name }) => name)].map(([name, same]) => {
    const details = [...new Set(same.flatMap(({ detail }) => detail || []))];
    const levels = details.every((detail) => detail.startsWith("from level "));
    // In a long list, where each monster lives would bury the names.
    if (subjects.length > FEWEST && details.every((detail) => /^in [^→]*$/.test(detail))) return { name };
    return { name, detail: levels ? details[0] : details.length > 2 ? `${details.length} kinds` : details.join("; ") };
  });
}
