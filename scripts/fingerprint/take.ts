// Takes the fingerprints of one version of the game.
import type { GameVersion } from "../../src/formats/config/config.js";
import { fileNameOf } from "../../src/formats/paths.js";
import { FORMULA_SCOPES } from "../../src/game/formula/functions.js";
import { parseFormula } from "../../src/game/formula/parse.js";
import { columnGroups } from "../../src/game/schema/columns.js";
import { TARGETS, type TargetName } from "../../src/game/schema/targets.js";
import { allSelections } from "../../src/game/selections.js";
import { chooseRules } from "../../src/lint/choose-rules.js";
import { identityInGame } from "../../src/lint/known-game.js";
import { tasksFor } from "../../src/lint/lint.js";
import { collect, columnFamily } from "../../src/lint/problem.js";
import { LISTS, pack, type Fingerprints, type GamePrints } from "../../src/mod/built-in/fingerprints.js";
import type { ModFile } from "../../src/mod/files/mod-file.js";
import type { FileSource } from "../../src/mod/files/source.js";
import type { Mod } from "../../src/mod/mod.js";
import { referencesByName } from "../../src/mod/references/references.js";
import { STRINGS } from "../../src/mod/strings/files.js";
import type { GameRow } from "../../src/mod/table/game-table.js";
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

type List = [name: string, texts: string[]];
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
  const files = [game, ...otherStrings.map((other) => open(other, {}, version))].flatMap((mod) => mod.files(STRINGS));
  const hasAllStrings = game.files(STRINGS).length > 0;
  const keys = keysIn(files);
  if (!hasAllStrings) addKeysNamedBy(game, [...keys.values()]);
  const sets = [...keys, ...idsIn(files), ...usesIn(game)].map(([name, set]): List => [name, [...set].sort()]);
  return {
    lists: Object.fromEntries([...selectionsIn(game), ...sets].map(([name, texts]) => [name, pack(texts)])),
    stringFiles: [...new Set(files.map(({ name }) => fileNameOf(name)))].sort(),
    hasAllStrings,
    lastStringId: [...idsIn(files).values()]
      .flatMap((ids) => [...ids])
      .reduce((last, id) => Math.max(last, Number(id) || 0), 0),
  };
}

function selectionsIn(game: Mod): List[] {
  return allSelections().flatMap((selection): List[] => {
    const table = game.table(selection.table);
    if (!table || (selection.column && !table.has(selection.column))) return [];
    const values = table.rows.map((row) => selectedIn(row, selection));
    return [[LISTS.selection(selection), selection.when ? values.filter(Boolean) : values]];
  });
}

function keysIn(files: readonly ModFile[]): Lists {
  const lists: Lists = new Map();
  for (const { name, content } of files)
    content.keys?.forEach((key) => listIn(lists, LISTS.keys(fileNameOf(name))).add(key));
  return lists;
}

function idsIn(files: readonly ModFile[]): Lists {
  const lists: Lists = new Map();
  // An overlay repeats the ids of other files.
  for (const { name, content } of files.filter(({ name, kind }) => kind === "strings" && !name.includes("overlay")))
    content.ids?.forEach((id) => listIn(lists, LISTS.ids(fileNameOf(name))).add(id));
  return lists;
}

/** A key that the game's tables name is taken for the game's, in the file that has most keys of its column. */
function addKeysNamedBy(game: Mod, files: readonly Set<string>[]): void {
  const references = referencesByName(game, undefined, { withStrings: true }).filter(({ kind }) => kind === "string");
  const byColumn = groupBy(references, ({ row, column }) => `${row.owner.name} ${columnFamily(column)}`);
  for (const inColumn of byColumn.values()) {
    const keys = inColumn.map(({ text }) => text);
    const countIn = (file: Set<string>): number => keys.filter((key) => file.has(key)).length;
    const [home] = files.toSorted((a, b) => countIn(b) - countIn(a));
    for (const key of keys) if (!files.some((file) => file.has(key))) home?.add(key);
  }
}

function usesIn(game: Mod): Lists {
  const lists: Lists = new Map();
  const note = (user: string, kind: TargetName, target: GameRow | undefined): void => {
    const key = target && TARGETS[kind].keys.find(({ table }) => table === target.owner.name)!;
    if (key && key.table !== user) listIn(lists, LISTS.uses(key, user)).add(selectedIn(target, key));
  };
  for (const { row, kind, target } of referencesByName(game)) note(row.owner.name, kind!, target);
  for (const group of columnGroups().filter(({ formula }) => formula)) {
    const cells = game.columnsIn(group).flatMap((column) => game.distinct(group.table, column));
    for (const { name, vocabulary } of cells.flatMap((cell) => parseFormula(cell).uses)) {
      const kind = vocabulary === "scope" ? FORMULA_SCOPES[group.formula!] : vocabulary;
      if (typeof kind === "string") note(group.table, kind, game.names(kind).row(name));
    }
  }
  return lists;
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
