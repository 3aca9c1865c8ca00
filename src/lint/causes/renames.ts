// A row got another name or code, and cells, strings or graphics entries still have the old one.
import { unquote } from "../../formats/table/cells.js";
import { isPlaceholderName } from "../../game/identity.js";
import { SCHEMA_TABLES } from "../../game/schema/columns.js";
import { KEYS } from "../../game/schema/targets.js";
import { referencesByName, type Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { listOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Finding, Origin } from "../finding.js";
import { quoted } from "../problem.js";
import { Plan, type FileEdit } from "../repair.js";
import { rewriting } from "../repair/order.js";
import {
  addingString,
  graphicsIndexOf,
  graphicsMissedBy,
  graphicsOf,
  stringHomePathsOf,
  stringsWithKey,
  textsOf,
} from "./entries.js";
import { asUseOfName, cellOfReference, cellsThat, unseenUserOf, type Scene } from "./scene.js";

interface Rename {
  old: GameRow;
  row: GameRow;
  column: string;
  was: string;
  is: string;
}

/** Something of the row's own that is filed under its name. */
interface Belonging {
  noun: string;
  files: string[];
  edits(): FileEdit[];
}

export function explainRenames(scene: Scene): void {
  const echoes = scene.open.flatMap((finding) => {
    const rename = renameBehind(scene, finding);
    return rename ? { finding, rename } : [];
  });
  if (echoes.length === 0) return;
  const names = new Set(echoes.flatMap(({ rename, finding }) => [rename.was, oldCellOf(scene, finding)]));
  const search = { tables: SCHEMA_TABLES, withStrings: true };
  const mentions = referencesByName(scene.mod, new Set([...names].flatMap((name) => name.toLowerCase() || [])), search);
  const usesByRow = groupBy(mentions, ({ kind, text, target }) => {
    const old = scene.parent.mod.names(kind!).row(text);
    return old?.owner.name === target?.owner.name ? undefined : old;
  });
  for (const group of groupBy(echoes, ({ rename }) => rename.old).values()) {
    const { rename } = group[0]!;
    const findings = group.map(({ finding }) => finding);
    claimRename(scene, rename, findings, usesByRow.get(rename.old) ?? [], mentions);
  }
}

/** What a missing string's cell held before. */
function oldCellOf(scene: Scene, finding: Finding): string {
  const isString = scene.missingNameOf(finding)?.kind === "string";
  return isString ? unquote(scene.parent.before(scene.rowOf(finding)!)?.get(finding.column!) ?? "") : "";
}

function renameBehind(scene: Scene, finding: Finding): Rename | undefined {
  const [row, missing] = [scene.rowOf(finding), scene.missingNameOf(finding)];
  if (missing && missing.kind !== "string")
    return renameOf(scene, scene.parent.mod.names(missing.kind!).row(missing.text));
  if (row && unseenUserOf(finding)) return renameOf(scene, scene.parent.before(row));
  if (!row || (!missing && !graphicsMissedBy(finding, row))) return undefined;
  const old = scene.parent.before(row);
  if (!old || old.get(finding.column!) === row.get(finding.column!)) return undefined;
  // If the old name had no entry either, or the entry was renamed with a slip, there is nothing to take along.
  const hasEntry = missing ? scene.mod.names("string").has(oldCellOf(scene, finding)) : graphicsOf(scene.mod, old);
  return hasEntry ? renameOf(scene, old) : undefined;
}

function renameOf({ mod, parent }: Scene, old: GameRow | undefined): Rename | undefined {
  const row = old && mod.ships(old.owner.name) ? parent.after(old) : undefined;
  if (!old || !row) return undefined;
  const renames = KEYS.filter(({ table, matching }) => table === old.owner.name && matching !== "number").map(
    ({ column }) => ({ old, row, column, was: unquote(old.get(column)), is: unquote(row.get(column)) }),
  );
  return renames.find(({ was, is }) => was !== is && [was, is].every((it) => it.trim() && !isPlaceholderName(it)));
}

function claimRename(scene: Scene, rename: Rename, echoes: Finding[], uses: Reference[], mentions: Reference[]): void {
  const { old, row, column, was, is } = rename;
  const { mod, parent } = scene;
  const isUse = (echo: Finding): boolean => (scene.missingNameOf(echo)?.kind ?? "string") !== "string";
  const strings = echoes.filter((echo) => scene.missingNameOf(echo)?.kind === "string");
  const belongings = [
    ...strings.map((echo) => stringOf(scene, rename, echo, mentions)),
    ...graphicsEntryOf(scene, rename, echoes),
  ];
  const nouns = [...new Set(belongings.map(({ noun }) => noun))];
  const holders = [
    ...(uses.length > 0 ? [cellsThat(uses.map(cellOfReference), "still uses", "still use") + " the old name"] : []),
    ...(nouns.length > 0
      ? [`its ${listOf(nouns, "and")} still ${nouns.length > 1 ? "have" : "has"} ${uses[0] ? "it" : "the old name"}`]
      : []),
  ].join(", and ");

  const isTaken = mod.rowsWith(row.owner.name, column, is).some((other) => other !== row && other.get(column) === is);
  const isUnwritable = is.includes("'") && uses.some((use) => use.row.get(use.column)[use.start - 1] === "'");
  const unseen = [...new Set(echoes.flatMap((echo) => unseenUserOf(echo) ?? []))].map((name) => `${name}.txt`);
  const obstacle =
    (unseen.length > 0 && ` The game's own ${listOf(unseen, "and")} will miss it.${scene.wayToShip(unseen)}`) ||
    (isTaken && " Another row has the new name too, so choose a different one.") ||
    (isUnwritable && " A formula cannot hold a name with an apostrophe, so choose a different one.") ||
    scene.unshippedAmong([...uses.map((use) => use.row.owner.path), ...belongings.flatMap(({ files }) => files)]);
  // With little else in common, it may as well be a new row in the place of a deleted one.
  const isGuess = parent.isGuess(old);
  const title = `${quoted(was)} was ${isGuess ? "replaced by" : "renamed to"} ${quoted(is)}`;
  const { encoding } = row.owner.table;
  const edit = new Plan(() => [
    ...uses.map((use) => ({ ...rewriting(use, use.spell(row)), encoding })),
    ...belongings.flatMap(({ edits }) => edits()),
  ]);
  const origin: Origin = {
    id: scene.idOf("renamed", row.owner.name, was, is),
    kind: "renamed",
    ...scene.placeOf(row),
    column: row.owner.table.columns[row.owner.columnIndex(column)],
    title,
    message: `${title}${holders && `, but ${holders}`}.${obstacle}`,
    repairs: obstacle
      ? []
      : [{ description: `Change ${quoted(was)} to ${quoted(is)} everywhere`, isGuess, file: row.owner.path, edit }],
  };
  scene.claim(origin, echoes, (echo) => (isUse(echo) ? asUseOfName(echo, `${title}.`) : { repair: undefined }));
}

/** The string gets the new key, unless it is the game's or another row shows it too. Then the row gets one of its own. */
function stringOf(scene: Scene, { row, was, is }: Rename, echo: Finding, mentions: readonly Reference[]): Belonging {
  const { mod } = scene;
  const [from, to] = [oldCellOf(scene, echo), unquote(echo.detail!)];
  const places = stringsWithKey(mod, from);
  const isShared = mentions.some(({ kind, text }) => kind === "string" && text === from);
  const textFor = (text: unknown): string => (text === was && from === was ? is : String(text));
  if (isShared || places.length === 0 || !places.every(({ file }) => mod.owns(file))) {
    const { enUS, text = enUS ?? scene.nameOf(row) } = places[0] ? textsOf(places[0]) : {};
    const files = stringHomePathsOf(mod, row.owner.name);
    return { noun: "string", files, edits: () => addingString(scene, row.owner.name, to, textFor(text)) };
  }
  const edits = (): FileEdit[] =>
    places.map((place) => {
      const texts = Object.entries(textsOf(place)).filter(([, text]) => textFor(text) !== String(text));
      const values = { Key: to, ...Object.fromEntries(texts.map(([name, text]) => [name, textFor(text)])) };
      return { kind: "strings", file: place.file.path, edit: { kind: "set", at: place.at, values } };
    });
  return { noun: "string", files: [], edits };
}

function graphicsEntryOf(scene: Scene, { old, row }: Rename, echoes: readonly Finding[]): Belonging[] {
  const { mod } = scene;
  const [index, entry] = [graphicsIndexOf(row), graphicsOf(mod, old)];
  if (!index || !entry || graphicsOf(mod, row)) return [];
  const file = mod.file(index.path)!.path;
  const isVital = echoes.some((echo) => echo.severity === "error" && graphicsMissedBy(echo, row));
  if (!mod.ownsPath(file) && !isVital) return [];
  const keyOf = (named: GameRow): string => index.keyOf(named.get(index.column));
  const edits = (): FileEdit[] => [
    row.owner.rows.some((other) => keyOf(other) === keyOf(old))
      ? { kind: "graphics-entry", file, key: keyOf(row), value: entry.value }
      : { kind: "graphics-key", file, key: entry.key, to: keyOf(row) },
  ];
  return [{ noun: "graphics entry", files: [file], edits }];
}
