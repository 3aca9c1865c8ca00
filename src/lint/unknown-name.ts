// What to say of a name that the mod does not have.
import { unquote } from "../formats/table/cells.js";
import { SHIPPED_GROUP_NAME, TARGETS } from "../game/schema/targets.js";
import type { Names } from "../mod/names.js";
import { likeliest, slipsOf } from "../text/suggest.js";
import { listOf } from "../text/terminal.js";
import { remember } from "../util/remember.js";
import { unlisted, UNSEEN } from "./known-game.js";
import { asGuess, quoted, rewriteCell, type Fault, type Place } from "./problem.js";
import type { Repair } from "./repair.js";

/** Each suggestion compares with every name. Past this many, the cause is not a slip of the finger. */
const MOST_SUGGESTIONS = 100;
/** Where files are absent, hundreds of names are missing with them. */
const MOST_SUGGESTIONS_IN_DOUBT = 8;
/** So many codes are a letter apart that the nearest is only worth a mention. */
const CODE_LENGTH = 4;
const STRING_CONSEQUENCE = " The game will not show the text that is meant.";

const suggestionsByNames = new WeakMap<Names, Map<string, string | undefined>>();
const lookalikesByNames = new WeakMap<Names, Map<string, string>>();

/** Nothing if the name is known, or if there is no file to look in. */
export function unknownName(names: Names, name: string): Fault | undefined {
  if (names.has(name) || names.searched.length === 0) return undefined;
  const { target, absent, builtIn, searched } = names;
  const isKey = target === "string";
  const respelt = !isKey && [name.toLowerCase(), name.toUpperCase()].find((spelling) => names.has(spelling));
  if (respelt) {
    const message = `${quoted(name)} is spelt "${respelt}" where it is defined, and letter case may matter in a code.`;
    return { message, detail: name, isMild: true };
  }
  const whose = searched.every((file) => builtIn.includes(file)) ? "the game's " : "";
  const message = (): string =>
    `${quoted(name)} is not ${TARGETS[target].noun} in ${whose}${listOf(searched)}.${suggestName(names, name)}`;
  const common = { detail: name, repair: (place: Place) => respelling(names, place, name) };
  // The game has keys that differ only in letter case, or in the spaces within them.
  const isSlip = isKey ? names.has(name.trim()) : lookalikeOf(names, name) !== undefined;
  // All of the legacy game's keys are known, so one that is a slip away from them is a slip, whatever files the mod keeps elsewhere.
  const isLegacyKey = isKey && builtIn.some((file) => file.endsWith(".tbl"));
  if (isSlip || !mayBeElsewhere(names, name) || (isLegacyKey && meantBy(names, name))) {
    const certain = (): string => `${message()}${isKey ? STRING_CONSEQUENCE : ""}`;
    const fault = { ...common, message: certain, cause: `no ${name}`, mayBeHabit: true };
    const isSettled = builtIn.length === 0 || (isKey && !isLegacyKey) || isSlip;
    return isSettled ? fault : unlisted(fault, name, names.mayBeNewer(name));
  }
  const files = absent.length > 2 ? "one of the game's files" : listOf(absent);
  const why = absent.every((file) => builtIn.includes(file)) ? "" : ` It may be in ${files}, which d2git cannot see.`;
  return {
    ...common,
    message: () => `${message()}${why}`,
    isMild: true,
    cause: UNSEEN,
    doubt: {
      target,
      name,
      get lookalike() {
        return lookalikeOf(names, name);
      },
      certainly: message,
    },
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
    suggestions.set(name, lookalikeOf(names, name) ?? likeliest(unquote(name), candidatesFor(names, unquote(name))));
  }
  return suggestions.get(name) ?? lookalikeOf(names, name);
}

/** The built-in game has no list to read, but can be asked about each slip. */
function candidatesFor(names: Names, name: string): readonly string[] {
  if (names.builtIn.length === 0) return names.spellings();
  const isCode = names.target !== "string" && TARGETS[names.target].keys.every(({ matching }) => matching === "code");
  const slips = slipsOf(name, names.target === "string").filter(
    (slip) => slip === slip.trim() && (!isCode || slip.length <= CODE_LENGTH),
  );
  return [...names.spellings(), ...slips.filter((slip) => names.has(slip))];
}

const squashed = (name: string): string => unquote(name).toLowerCase().replace(/\s/g, "");

/** A known name that differs only by letter case or spaces. Nobody has both on purpose, so unseen tables are no excuse. */
function lookalikeOf(names: Names, name: string): string | undefined {
  const index = (): Map<string, string> => new Map(names.spellings().map((it) => [squashed(it), it]));
  return remember(lookalikesByNames, names, index).get(squashed(name)) ?? [name.trim()].find((it) => names.has(it));
}

function respelling(names: Names, place: Place, name: string): Repair | undefined {
  const [meant, parts] = [meantBy(names, name), place.value?.split(name)];
  const repair = meant !== undefined && parts?.length === 2 ? rewriteCell(place, parts.join(meant)) : undefined;
  if (meant === lookalikeOf(names, name)) return mayBeElsewhere(names, name) ? asGuess(repair) : repair;
  return name.length > CODE_LENGTH ? asGuess(repair) : undefined;
}

const mayBeElsewhere = ({ absent }: Names, name: string): boolean =>
  absent.some((file) => file !== "propertygroups.txt" || SHIPPED_GROUP_NAME.test(name));
