// What to say of a name that the mod does not have.
import { unquote } from "../formats/table/cells.js";
import { SHIPPED_GROUP_NAME, TARGETS } from "../game/schema/targets.js";
import type { Names } from "../mod/names.js";
import { mostEditsOf, nearest } from "../text/suggest.js";
import { listOf } from "../text/terminal.js";
import { remember } from "../util/remember.js";
import { quoted, rewriteCell, type Fault, type Place } from "./problem.js";
import type { Repair } from "./repair.js";

/** Each suggestion compares with every name. Past this many, the cause is not a slip of the finger. */
const MOST_SUGGESTIONS = 100;
/** Where files are absent, hundreds of names are missing with them. */
const MOST_SUGGESTIONS_IN_DOUBT = 8;
const STRING_CONSEQUENCE = " The game will not show the text that is meant.";

/** The cause of a fault that may be none, since the name may be in a file that is not there to look in. */
export const UNSEEN = "unseen file";

const suggestionsByNames = new WeakMap<Names, Map<string, string | undefined>>();
const lookalikesByNames = new WeakMap<Names, Map<string, string>>();

/** Nothing if the name is known, or if there is no file to look in. */
export function unknownName(names: Names, name: string): Fault | undefined {
  const { target, absent } = names;
  if (names.has(name) || names.searched.length === 0) return undefined;
  const respelt = [name.toLowerCase(), name.toUpperCase()].find((spelling) => names.row(spelling));
  if (respelt) {
    const message = `${quoted(name)} is spelt "${respelt}" where it is defined, and letter case may matter in a code.`;
    return { message, detail: name, isMild: true };
  }
  const message = (): string =>
    `${quoted(name)} is not ${TARGETS[target].noun} in ${listOf(names.searched)}.${suggestName(names, name)}`;
  const common = { detail: name, repair: (place: Place) => respelling(names, place, name) };
  if (!mayBeElsewhere(names, name) || lookalikeOf(names, name) !== undefined) {
    const certain = (): string => `${message()}${target === "string" ? STRING_CONSEQUENCE : ""}`;
    return { ...common, message: certain, cause: `no ${name}`, mayBeHabit: true };
  }
  const files = absent.length > 2 ? "one of the game's files" : listOf(absent);
  return {
    ...common,
    message: () => `${message()} It may be in ${files}, which d2git cannot see.`,
    isMild: true,
    cause: UNSEEN,
    doubt: { target, name, certainly: message },
  };
}

export function suggestName(names: Names, name: string): string {
  const meant = meantBy(names, name);
  return meant === undefined ? "" : ` Did you mean "${meant}"?`;
}

function meantBy(names: Names, name: string): string | undefined {
  const suggestions = remember(suggestionsByNames, names, () => new Map<string, string | undefined>());
  const most = mayBeElsewhere(names, name) ? MOST_SUGGESTIONS_IN_DOUBT : MOST_SUGGESTIONS;
  if (!suggestions.has(name) && suggestions.size < most && !/^\d+$/.test(name)) {
    suggestions.set(name, lookalikeOf(names, name) ?? nearest(unquote(name), alike(names, unquote(name))));
  }
  return suggestions.get(name) ?? lookalikeOf(names, name);
}

const squashed = (name: string): string => unquote(name).toLowerCase().replace(/\s/g, "");

/** A known name that differs only by letter case or spaces. Nobody has both on purpose, so unseen files are no excuse. */
function lookalikeOf(names: Names, name: string): string | undefined {
  const index = (): Map<string, string> => new Map(names.spellings().map((it) => [squashed(it), it]));
  return remember(lookalikesByNames, names, index).get(squashed(name));
}

function respelling(names: Names, place: Place, name: string): Repair | undefined {
  const [meant, parts] = [meantBy(names, name), place.value?.split(name)];
  const repair = meant !== undefined && parts?.length === 2 ? rewriteCell(place, parts.join(meant)) : undefined;
  return repair && { ...repair, isGuess: true };
}

/** A slip rarely changes both ends of a name, and this test is far cheaper than measuring each distance. */
function alike(names: Names, name: string): string[] {
  const [lower, reach] = [name.toLowerCase(), mostEditsOf(name)];
  const sharesEnd = (other: string, at: number): boolean => other.at(at)?.toLowerCase() === lower.at(at);
  return names
    .spellings()
    .filter((other) => Math.abs(other.length - name.length) <= reach && (sharesEnd(other, 0) || sharesEnd(other, -1)));
}

const mayBeElsewhere = ({ absent }: Names, name: string): boolean =>
  absent.some((file) => file !== "propertygroups.txt" || SHIPPED_GROUP_NAME.test(name));
