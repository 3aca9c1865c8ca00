// The rules that read the texts of a string file, in all its languages.
import type { SkimmedStrings } from "../../formats/strings/skim.js";
import { memberNamesOf, type StringEntry } from "../../formats/strings/string-file.js";
import type { ModFile } from "../../mod/files/mod-file.js";
import { nearest } from "../../text/suggest.js";
import { listOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { atMember, LANGUAGES, stringFileChecks } from "../entries.js";
import { quoted, type Report } from "../problem.js";
import type { StateRule } from "../rule.js";

/** Reports a member of the entry. A string is known by its key wherever it moves. */
type ReportMember = (member: string, value: string, message: string, cause: string) => void;

type EntryJudge = (entry: StringEntry, key: string, say: ReportMember) => void;

/** Of a skimmed file, only the entries that `narrow` picks need be judged. */
function eachEntry(
  file: ModFile,
  report: Report,
  judge: EntryJudge,
  narrow?: (skimmed: SkimmedStrings) => readonly number[] | undefined,
): void {
  const { keys, skimmed } = file.content;
  const visit = (entry: StringEntry, index: number): void => {
    const key = keys![index]!;
    judge(entry, key, (member, value, message, cause) =>
      report(atMember(file, index, member, value), { message, cause, label: `${cause} ${member} ${key}` }),
    );
  };
  const picked = skimmed && narrow?.(skimmed);
  if (picked) for (const index of picked) visit(skimmed.entry(index), index);
  else file.strings?.entries.forEach(visit);
}

export const noUntranslated: StateRule = {
  name: "String/NoUntranslated",
  action: "ignore",
  checks: (mod) =>
    stringFileChecks(mod, (file, report) =>
      eachEntry(file, report, (entry, key, say) => {
        for (const language of LANGUAGES.filter((name) => !entry[name])) {
          say(language, "", `${quoted(key)} has no ${language} text.`, "untranslated");
        }
      }),
    ),
};

/** A mod need not have every language, but what nearly all of a file's entries have, the rest are meant to. */
const USUAL_SHARE = 0.9;

function usualLanguagesOf(file: ModFile): string[] {
  const { keys = [], skimmed } = file.content;
  const entries = skimmed?.unusual.map((index) => skimmed.entry(index)) ?? file.strings?.entries ?? [];
  const likeFirst = keys.length - entries.length;
  return LANGUAGES.filter((language) => {
    const lacks = (entry: StringEntry): boolean => !(language in entry);
    const lacking = entries.filter(lacks).length + (likeFirst > 0 && lacks(entries[0]!) ? likeFirst : 0);
    return lacking <= Math.max(1, keys.length * (1 - USUAL_SHARE)) && lacking * 2 <= keys.length;
  });
}

function judgeMembers(file: ModFile, wanted: readonly string[], report: Report): void {
  const judge: EntryJudge = (entry, key, say) => {
    const missing = wanted.filter((name) => !(name in entry));
    if (missing.length === 0) return;
    const strangers = memberNamesOf([entry]).filter((name) => !["id", "Key", ...LANGUAGES].includes(name));
    const misspelt = nearest(missing[0]!, strangers);
    const hint = misspelt === undefined ? "" : ` Is ${quoted(misspelt)} a slip for it?`;
    say(
      missing[0]!,
      "",
      `${quoted(key)} lacks ${listOf(missing, "and")}, so the game has no such text to show.${hint}`,
      "missing member",
    );
  };
  eachEntry(file, report, judge, (skimmed) => {
    const first = skimmed.entry(0);
    return wanted.every((name) => name in first) ? skimmed.unusual : undefined;
  });
}

export const sameLanguages: StateRule = {
  name: "String/SameLanguages",
  action: "warn",
  checks: (mod) => stringFileChecks(mod, (file, report) => judgeMembers(file, usualLanguagesOf(file), report)),
};

export const stringFormat: StateRule = {
  name: "Json/StringFormat",
  action: "ignore",
  checks: (mod) => stringFileChecks(mod, (file, report) => judgeMembers(file, ["id", "Key", ...LANGUAGES], report)),
};

// "%%" is a percent sign. "%d" and "%+d" take the next value, and "%0" or "%+1" one by its position.
const PLACEHOLDER = /%%|%[-+]?(?:\d*\.?\d*[diufs]|\d)/g;

const placeholdersOf = (text: string): string[] => text.match(PLACEHOLDER)?.filter((found) => found !== "%%") ?? [];
const isPositional = (placeholder: string): boolean => /\d$/.test(placeholder);

/** A translation may reorder the values by their positions, but must take the same ones. */
function agree(english: readonly string[], translated: readonly string[]): boolean {
  const count = (list: readonly string[]): number =>
    new Set(list.map((placeholder, nth) => (isPositional(placeholder) ? placeholder.at(-1) : `#${nth}`))).size;
  if (count(english) !== count(translated)) return false;
  if (english.some(isPositional) || translated.some(isPositional)) return true;
  return english.every((placeholder, nth) => placeholder.endsWith("s") === translated[nth]!.endsWith("s"));
}

function judgePlaceholders(entry: StringEntry, _key: string, say: ReportMember): void {
  const { enUS } = entry;
  if (typeof enUS !== "string" || enUS === "") return;
  const marks = String(enUS.match(PLACEHOLDER));
  for (const language of LANGUAGES) {
    const text = entry[language];
    if (typeof text !== "string" || text === "" || text === enUS) continue;
    if (String(text.match(PLACEHOLDER)) === marks) continue;
    const [english, translated] = [placeholdersOf(enUS), placeholdersOf(text)];
    if (agree(english, translated)) continue;
    const [has, wanted] = [translated, english].map((list) => list.join(" ") || "none");
    const message = `Its placeholders are ${has}, but those of enUS are ${wanted}. The game fills in the same values for every language, so this text will show wrong ones.`;
    say(language, text, message, "placeholders");
  }
}

/** Of an entry's JSON: all that its placeholders can be made of, and which text they are in. */
const SHAPE = /%[-+\d.]*.|"\s*:\s*""?/g;

/** Hundreds of entries have the same placeholders in the same languages, and one of them speaks for all. */
function suspectsIn(skimmed: SkimmedStrings): number[] {
  const unusual = new Set(skimmed.unusual);
  const shapeOf = (index: number): string => String(unusual.has(index) ? index : skimmed.textOf(index).match(SHAPE));
  const alike = groupBy(skimmed.indexesWith("%"), shapeOf);
  const isSuspect = ([index]: number[]): boolean => {
    let isFaulty = false;
    judgePlaceholders(skimmed.entry(index!), "", () => (isFaulty = true));
    return isFaulty;
  };
  return [...alike.values()]
    .filter(isSuspect)
    .flat()
    .sort((a, b) => a - b);
}

export const samePlaceholders: StateRule = {
  name: "String/SamePlaceholders",
  action: "warn",
  checks: (mod) => stringFileChecks(mod, (file, report) => eachEntry(file, report, judgePlaceholders, suspectsIn)),
};
