// Cube cells in words. The keys are those of d2rlint's `localizedStrings`, through which a mod can reword them.
// In a template "%s" is the item so far and "%d" the qualifier's number; "sockN" is `sock` with a number.
import { AFFIX_QUALIFIERS, FIRST_AFFIX_NUMBER, CUBE_PORTALS, type CubeCell, type Qualifier } from "../../game/cube.js";
import type { ItemNames, Output, Phrase, Reference } from "./phrase.js";

type Templates = ReadonlyMap<string, string>;
const templates = (byKey: Record<string, string>): Templates => new Map(Object.entries(byKey));

/** Innermost first, so that "weap,eli,uni,qty=2" reads "2 × unique elite Weapon". */
const DESCRIPTIONS = {
  bas: "normal-tier %s",
  exc: "exceptional %s",
  eli: "elite %s",
  low: "low-quality %s",
  nor: "plain %s",
  hiq: "superior %s",
  mag: "magic %s",
  set: "set %s",
  rar: "rare %s",
  uni: "unique %s",
  crf: "crafted %s",
  tmp: "tempered %s",
  eth: "ethereal %s",
  sock: "%s with sockets",
  sockN: "%s with %d sockets",
};

const INPUT_WORDS = templates({
  ...DESCRIPTIONS,
  nos: "%s without sockets",
  noe: "%s, not ethereal",
  nru: "%s, not a runeword",
  upg: "%s, or a higher tier of it",
  id: "%s, identified",
  qty: "%d × %s",
});

const OUTPUT_WORDS = templates({ ...DESCRIPTIONS, upg: "%s, a tier higher", qty: "%s, quantity %d" });

/** Said under the output rather than in its name. */
const OUTPUT_NOTES = templates({
  modNoList: "Keeps its properties",
  uns: "Loses what is in its sockets",
  rem: "Gives back what is in its sockets",
  reg: "Rolls its properties again",
  rep: "Repaired",
  rch: "Charges refilled",
  lvl: "Item level %d",
  plvl: "Item level from %d%% of character level",
  ilvl: "Item level from %d%% of the first input's level",
});

const PORTALS = templates({
  "Cow Portal": "A portal to the cow level",
  "Pandemonium Portal": "A portal to one of the Pandemonium levels",
  "Pandemonium Finale Portal": "A portal to the last Pandemonium level",
  "Red Portal": "A portal to %s",
});

export const fillNumber = (template: string, value: string | number = ""): string =>
  template.replace(/%[d%]/g, (placeholder) => (placeholder === "%d" ? String(value) : "%"));

const keyOf = ({ name, value }: Qualifier): string => {
  if (name === "mod") return "modNoList";
  return name === "sock" && value !== undefined ? "sockN" : name;
};

function qualify(names: ItemNames, subject: Phrase, qualifiers: Qualifier[], group: string, known: Templates): Phrase {
  const order = [...known.keys()];
  const place = (qualifier: Qualifier): number => order.indexOf(keyOf(qualifier)) + 1 || Infinity;
  let [before, after] = ["", ""];
  for (const qualifier of qualifiers.toSorted((a, b) => place(a) - place(b))) {
    const { name, value } = qualifier;
    if (known === INPUT_WORDS && name === "qty" && value === "1") continue;
    const key = keyOf(qualifier);
    const template = names.data.ownWords(`${group}.${key}`) ?? known.get(key);
    const asWritten = ["", value === undefined ? ` (${name})` : ` (${name}=${value})`];
    const [start = "", end = ""] = template === undefined ? asWritten : fillNumber(template, value).split("%s");
    [before, after] = [start + before, after + end];
  }
  return [{ text: before }, ...subject, { text: after }].filter(({ text }) => text !== "");
}

/** A code that is both an item type and an item, such as "axe", means the type in an input and the item in an output. */
function subjectOf(names: ItemNames, subject: string, prefer: "type" | "item"): Reference {
  const { data } = names;
  const type = data.items.type(subject) && { text: data.typeName(subject).replace(/^Any /, "") };
  const item = data.items.base(subject) && names.itemReference(subject);
  const found = prefer === "type" ? (type ?? item) : (item ?? type);
  if (found) return found;
  const named = data.mod.rowWith("uniqueitems", "index", subject) ?? data.mod.rowWith("setitems", "index", subject);
  return named ? names.namedReference(named) : { text: subject };
}

export function inputPhrase(names: ItemNames, { subject, qualifiers }: CubeCell): Phrase {
  const group = "cubeInputQualifiers";
  const anyItem = names.data.ownWords(`${group}.any`) ?? (qualifiers.length > 0 ? "item of any kind" : "any item");
  const start = subject.toLowerCase() === "any" ? { text: anyItem } : subjectOf(names, subject, "type");
  return qualify(names, [start], qualifiers, group, INPUT_WORDS);
}

export function outputNote({ data }: ItemNames, key: string, value?: string | number): string {
  return fillNumber(data.ownWords(`cubeOutputQualifiers.${key}`) ?? OUTPUT_NOTES.get(key)!, value);
}

/** `firstInput` is what `useitem` and `usetype` stand for. */
export function describeOutput(names: ItemNames, cell: CubeCell, firstInput: CubeCell): Output {
  const portal = CUBE_PORTALS.find((name) => name.toLowerCase() === cell.subject.toLowerCase());
  if (portal) return { phrase: [{ text: portalText(names, portal, cell) }], notes: [], lines: [] };

  const isNote = (qualifier: Qualifier): boolean => OUTPUT_NOTES.has(keyOf(qualifier));
  const notes = cell.qualifiers.filter(isNote).map((note) => outputNote(names, keyOf(note), note.value));
  const affixes = cell.qualifiers.flatMap((qualifier) => affixNote(names, qualifier) ?? []);
  const rest = cell.qualifiers.filter((qualifier) => !isNote(qualifier) && !affixNote(names, qualifier));
  const subject = outputSubject(names, cell.subject, firstInput);
  return {
    phrase: qualify(names, subject, rest, "cubeOutputQualifiers", OUTPUT_WORDS),
    notes: [...affixes, ...notes],
    lines: [],
  };
}

/** The first input, with more or fewer in its stack. */
export function changedStack(names: ItemNames, { subject }: CubeCell, change: number): Output {
  const difference = change === 0 ? "as many" : `${Math.abs(change)} ${change > 0 ? "more" : "fewer"}`;
  const { text } = subjectOf(names, subject, "type");
  return { phrase: [{ text }, { text: `, with ${difference} in the stack` }], notes: [], lines: [] };
}

function outputSubject(names: ItemNames, subject: string, firstInput: CubeCell): Phrase {
  const word = subject.toLowerCase();
  if (word !== "useitem" && word !== "usetype") return [subjectOf(names, subject, "item")];
  const own = names.data.ownWords(`cubeOutputQualifiers.${word}`);
  if (own !== undefined) return [{ text: own }];
  const isAny = firstInput.subject.toLowerCase() === "any";
  const item = isAny ? "item" : subjectOf(names, firstInput.subject, "type").text;
  return [{ text: item }, { text: word === "useitem" ? " (the same one)" : " (a new one)" }];
}

function affixNote({ data }: ItemNames, { name, value }: Qualifier): string | undefined {
  const table = AFFIX_QUALIFIERS.get(name);
  const affix = table && data.mod.numbered(table)[Number(value) - FIRST_AFFIX_NUMBER];
  return affix ? `With the ${name}fix "${data.name(affix.get("name"))}"` : undefined;
}

function portalText({ data }: ItemNames, portal: string, { qualifiers }: CubeCell): string {
  const id = qualifiers.find(({ name }) => name === "lvl")?.value ?? "";
  const key = data.mod.names("levelId").row(id)?.get("levelname");
  const fallback = portal === "Cow Portal" ? "the cow level" : `level ${id}`;
  const template = data.ownWords(`cubeHardcodedOutputs.${portal}`) ?? PORTALS.get(portal)!;
  return template.replace("%s", () => (key ? data.name(key) : fallback));
}
