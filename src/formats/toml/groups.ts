import { GROUP_PATTERNS } from "./group-patterns.js";

/** Where a key's value goes: one column, an array, or an inline table. */
export type Shape = number | Shape[] | Map<string, Shape>;

export interface Group {
  alias: string;
  shape: Shape;
}

interface Pattern {
  alias: string;
  members: string;
}

type FindColumn = (name: string) => number | undefined;

const DIFFICULTIES = Object.entries({ R: "", N: "(N)", H: "(H)" });
const loosely = (name: string): string => name.toLowerCase().replaceAll(" ", "");

export function columnsOf(shape: Shape): number[] {
  return typeof shape === "number" ? [shape] : [...shape.values()].flatMap(columnsOf);
}

/** The groups that a header has. No two share a column or an alias, and no alias is one of the `keys`. */
export function findGroups(keys: readonly string[]): Group[] {
  const indexes = new Map(keys.map((key, index): [string, number] => [loosely(key), index]).reverse());
  const candidates: (Group & { columns: number[] })[] = [];
  for (const { alias, members } of patternsFor(keys)) {
    const find: FindColumn = (name) => indexes.get(loosely(name));
    const shape = alias.endsWith("-RNH") ? shapeByDifficulty(members, find) : shapeOf(members, find);
    if (shape !== undefined) candidates.push({ alias, shape, columns: columnsOf(shape) });
  }

  const usedKeys = new Set(keys);
  const usedColumns = new Set<number>();
  const groups: Group[] = [];
  for (const { alias, shape, columns } of candidates.sort((a, b) => b.columns.length - a.columns.length)) {
    if (usedKeys.has(alias) || columns.some((column) => usedColumns.has(column))) continue;
    usedKeys.add(alias);
    for (const column of columns) usedColumns.add(column);
    groups.push({ alias, shape });
  }
  return groups;
}

let spelledOut: { pattern: Pattern; stem: string | undefined }[] | undefined;

/** The patterns with their words, numbers and difficulties filled in. */
function patternsFor(keys: readonly string[]): Pattern[] {
  const numbersByStem = numbersIn(keys);
  spelledOut ??= GROUP_PATTERNS.split("\n")
    .filter(Boolean)
    .flatMap(withEachWord)
    .flatMap(withEachDifficulty)
    .map((pattern) => ({
      pattern,
      stem: pattern.members.includes("#") ? loosely(/([^=]*?)#/.exec(pattern.members)![1]!) : undefined,
    }));
  return spelledOut.flatMap(({ pattern, stem }) =>
    stem === undefined
      ? pattern
      : Array.from(numbersByStem.get(stem) ?? [], (number) => ({
          alias: pattern.alias.replace("#", number),
          members: pattern.members.replaceAll("#", number),
        })),
  );
}

/** "Param1" and "Param2" give "param" the numbers 1 and 2. */
function numbersIn(keys: readonly string[]): Map<string, Set<string>> {
  const numbersByStem = new Map<string, Set<string>>();
  for (const name of keys.map((key) => loosely(key.slice(0, 64)))) {
    for (const { 0: number, index } of name.matchAll(/\d+/g)) {
      const stem = name.slice(0, index);
      numbersByStem.set(stem, (numbersByStem.get(stem) ?? new Set<string>()).add(number));
    }
  }
  return numbersByStem;
}

function withEachWord(line: string): Pattern[] {
  const [alias = "", members = ""] = line.split(": ");
  const [choice = "", words = ""] = /\{(.*)\}/.exec(alias) ?? [];
  return words
    .split("|")
    .map((word) => ({ alias: alias.replace(choice, word), members: members.replaceAll("$", word) }));
}

function withEachDifficulty({ alias, members }: Pattern): Pattern[] {
  if (!alias.includes("~")) return [{ alias, members }];
  return DIFFICULTIES.map(([letter, suffix]) => ({
    alias: alias.replace("~", letter),
    members: members.replaceAll("~", suffix),
  }));
}

function shapeByDifficulty(members: string, find: FindColumn): Shape | undefined {
  const shapes = DIFFICULTIES.map(([, suffix]) => shapeOf(members.replaceAll("~", suffix), find));
  return shapes.every((shape) => shape !== undefined) ? shapes.flat() : undefined;
}

function shapeOf(members: string, find: FindColumn): Shape | undefined {
  if (!members.includes("=")) {
    const columns = members.split(", ").flatMap(expandRange).map(find);
    return columns.every((column) => column !== undefined) ? columns : undefined;
  }
  const shape = new Map<string, Shape>();
  for (const member of members.split(", ")) {
    const [name = "", spellings = ""] = member.replace("?", "").split("=");
    const column = spellings
      .split("|")
      .map(find)
      .find((index) => index !== undefined);
    if (column !== undefined) shape.set(name, column);
    else if (!member.endsWith("?")) return undefined;
  }
  return shape;
}

function expandRange(member: string): string[] {
  const [stem, last] = member.split("1..");
  return last ? Array.from({ length: Number(last) }, (_, index) => `${stem}${index + 1}`) : [member];
}
