// Takes the fingerprints of one version of the game.
import type { GameVersion } from "../../src/formats/config/config.js";
import { fileNameOf } from "../../src/formats/paths.js";
import { TARGETS } from "../../src/game/schema/targets.js";
import { allSelections } from "../../src/game/selections.js";
import { chooseRules } from "../../src/lint/choose-rules.js";
import { identityInGame } from "../../src/lint/known-game.js";
import { tasksFor } from "../../src/lint/lint.js";
import { collect } from "../../src/lint/problem.js";
import { LISTS, pack, type Fingerprints, type GamePrints } from "../../src/mod/built-in/fingerprints.js";
import type { FileSource } from "../../src/mod/files/source.js";
import type { Mod } from "../../src/mod/mod.js";
import { referencesByName } from "../../src/mod/references/references.js";
import { STRINGS } from "../../src/mod/strings/files.js";
import { selectedIn } from "../../src/mod/table/select.js";
import { ModTree } from "../../src/mod/tree.js";
import { groupBy } from "../../src/util/group-by.js";
import { remember } from "../../src/util/remember.js";

export interface Game {
  version: GameVersion;
  source: FileSource;
  /** Strings of other patches, for a source that has none. They count as partial. */
  otherStrings?: readonly FileSource[];
}

type Lists = Map<string, Set<string>>;

const open = (source: FileSource, fingerprints: Fingerprints, gameVersion?: GameVersion): Mod => {
  const tree = new ModTree(source, undefined, { keys: new Map(), gameVersion, fingerprints });
  return tree.mods[0] ?? tree.modAtTop;
};

const listIn = (lists: Lists, name: string): Set<string> => remember(lists, name, () => new Set<string>());

export function takeFingerprints(games: readonly Game[]): Fingerprints {
  const names: Fingerprints = Object.fromEntries(games.map((game) => [game.version, namesOf(game)]));
  const withFindings = games.map((game) => {
    const prints = names[game.version]!;
    return [game.version, { ...prints, lists: { ...prints.lists, [LISTS.findings]: pack(findingsOf(game, names)) } }];
  });
  return Object.fromEntries(withFindings);
}

function namesOf({ version, source, otherStrings = [] }: Game): GamePrints {
  const game = open(source, {}, version);
  const ordered = allSelections().flatMap((selection): [string, string[]][] => {
    const table = game.table(selection.table);
    if (!table || (selection.column && !table.has(selection.column))) return [];
    const values = table.rows.map((row) => selectedIn(row, selection));
    return [[LISTS.selection(selection), selection.when ? values.filter(Boolean) : values]];
  });

  const lists: Lists = new Map();
  const files = [game, ...otherStrings.map((other) => open(other, {}, version))].flatMap((mod) => mod.files(STRINGS));
  for (const { name, content } of files) {
    content.keys?.forEach((key) => listIn(lists, LISTS.keys(fileNameOf(name))).add(key));
    // An overlay repeats the ids of other files.
    if (name.endsWith(".json") && !name.includes("overlay"))
      content.ids?.forEach((id) => listIn(lists, LISTS.ids(fileNameOf(name))).add(id));
  }
  const stringFiles = [...new Set(files.map(({ name }) => fileNameOf(name)))].sort();
  const hasAllStrings = game.files(STRINGS).length > 0;

  const references = referencesByName(game, undefined, { withStrings: !hasAllStrings });
  for (const { row, kind, target } of references) {
    const key = target && TARGETS[kind!].keys.find(({ table }) => table === target.owner.name)!;
    if (key && key.table !== row.owner.name)
      listIn(lists, LISTS.uses(key, row.owner.name)).add(selectedIn(target, key));
  }
  // A key that the game's tables name is the game's, and lies where most keys of its column do.
  const keys = references.filter(({ kind }) => kind === "string");
  for (const inColumn of groupBy(
    keys,
    ({ row, column }) => `${row.owner.name} ${column.replace(/\d/g, "")}`,
  ).values()) {
    const texts = inColumn.map(({ text }) => text);
    const sets = stringFiles.map((file) => listIn(lists, LISTS.keys(file)));
    const unknown = texts.filter((text) => !sets.some((set) => set.has(text)));
    const countIn = (set: Set<string>): number => texts.filter((text) => set.has(text)).length;
    const [home] = sets.toSorted((a, b) => countIn(b) - countIn(a));
    unknown.forEach((text) => home?.add(text));
  }

  const ids = files.flatMap(({ name, content }) => (name.endsWith(".json") ? (content.ids ?? []) : []));
  const all = [...ordered, ...[...lists].map(([name, set]): [string, string[]] => [name, [...set].sort()])];
  return {
    lists: Object.fromEntries(all.map(([name, texts]) => [name, pack(texts)])),
    stringFiles,
    hasAllStrings,
    lastStringId: ids.reduce((last, id) => Math.max(last, Number(id) || 0), 0),
  };
}

/** Of the whole game, and of each table as a mod of its own, whose header may not tell its version. */
function findingsOf({ source }: Game, names: Fingerprints): string[] {
  const whole = open(source, names);
  const alone = [...whole.workspace.tablePaths.values()].map((path) => open({ ...source, paths: [path] }, names));
  const identities = [whole, ...alone].flatMap((mod) =>
    tasksFor(mod, chooseRules(new Map())).flatMap(({ rule, check }) =>
      collect((report) => check.run(mod, report)).map((problem) => identityInGame(problem, rule, mod)),
    ),
  );
  return [...new Set(identities)].sort();
}
