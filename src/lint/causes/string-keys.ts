// A string got another key, or was deleted, and cells still use the old key.
import { decodeText } from "../../formats/table/encoding.js";
import { SCHEMA_TABLES } from "../../game/schema/columns.js";
import { isLayout } from "../../game/schema/graphics.js";
import { preload } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { referencesByName, type Reference } from "../../mod/references/references.js";
import { STRINGS } from "../../mod/strings/files.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Finding, Origin } from "../finding.js";
import { quoted } from "../problem.js";
import { Plan, type FileEdit } from "../repair.js";
import { rewriting } from "../repair/order.js";
import { usersOf } from "./deletions.js";
import { stringsWithKey, textsOf, type StringPlace } from "./entries.js";
import { asUseOfName, cellOfReference, cellsThat, type Scene } from "./scene.js";

interface LostKey {
  key: string;
  old: StringPlace;
  /** The entry that has its id now, under a key that is new. */
  heir: StringPlace | undefined;
  echoes: Finding[];
}

export function explainStringKeys(scene: Scene): void {
  const { mod, parent } = scene;
  if (!parent.hasOtherFile(STRINGS)) return;
  const missing = scene.open.filter((finding) => scene.missingNameOf(finding)?.kind === "string");
  const lost = [...groupBy(missing, (finding) => scene.missingNameOf(finding)!.text)].flatMap(([key, echoes]) => {
    const old = stringsWithKey(parent.mod, key).find(({ file }) => mod.ships(file.name));
    return old ? { key, old, heir: heirOf(scene, old), echoes } : [];
  });
  const renamed = lost.filter(({ heir }) => heir);
  const keys = new Set(renamed.map(({ key }) => key.toLowerCase()));
  const mentions = keys.size > 0 ? referencesByName(mod, keys, { tables: SCHEMA_TABLES, withStrings: true }) : [];
  for (const each of renamed)
    claimRename(
      scene,
      each,
      mentions.filter(({ kind, text }) => kind === "string" && text === each.key),
    );
  const deleted = lost.filter(({ heir }) => !heir);
  for (const [name, group] of groupBy(deleted, ({ old }) => old.file.name)) claimDeletion(scene, name, group);
}

/** In a .tbl file, a string's id is its place. */
function heirOf({ mod, parent }: Scene, old: StringPlace): StringPlace | undefined {
  const file = mod.file(old.file.name)!;
  const { ids, keys = [] } = file.content;
  const at = ids ? ids.indexOf(old.file.content.ids![old.at]!) : old.at;
  return keys[at] && stringsWithKey(parent.mod, keys[at]).length === 0 ? { file, at } : undefined;
}

function claimRename(scene: Scene, { key, old, heir, echoes }: LostKey, uses: readonly Reference[]): void {
  const { file, at } = heir!;
  const to = file.content.keys![at]!;
  const [before, after] = [textsOf(old), textsOf(heir!)];
  const isSame = Object.entries(before).some(
    ([language, text]) => text && (after[language] === text || (text === key && after[language] === to)),
  );
  const title = `The string ${quoted(key)} was ${isSame ? "renamed to" : "replaced by"} ${quoted(to)}`;
  const obstacle = scene.unshippedAmong(uses.map(({ row }) => row.owner.path));
  const edit = new Plan(() => [...uses.map((use) => rewriting(use, to)), ...layoutEdits(scene.mod, key, to)]);
  const description = `Change ${quoted(key)} to ${quoted(to)} everywhere`;
  const origin: Origin = {
    id: scene.idOf("renamed", STRINGS, key, to),
    kind: "renamed",
    file: file.path,
    row: to,
    title,
    message: `${title}, but ${cellsThat(uses.map(cellOfReference), "still uses", "still use")} the old key.${obstacle}`,
    repairs: obstacle ? [] : [{ description, isGuess: !isSame, file: file.path, edit }],
  };
  scene.claim(origin, echoes, (echo) => asUseOfName(echo, `${title}.`));
}

function layoutEdits(mod: Mod, key: string, to: string): FileEdit[] {
  const layouts = mod
    .ownJsonFiles()
    .filter(isLayout)
    .flatMap((name) => mod.files(name));
  preload(layouts);
  return layouts
    .filter(({ content, origin }) => !content.unreadable && decodeText(origin.read()).text.includes(`"@${key}"`))
    .map(({ path: file }) => ({ kind: "layout-key", file, key, to }));
}

function claimDeletion(scene: Scene, name: string, lost: readonly LostKey[]): void {
  const [{ key }, file, echoes] = [lost[0]!, scene.mod.file(name)!.path, lost.flatMap((each) => each.echoes)];
  const others = lost.length > 1 ? ` and ${countOf(lost.length - 1, "other")} were` : " was";
  const [title, them] = [`The string ${quoted(key)}${others} deleted`, lost.length > 1 ? "them" : "it"];
  const command = scene.restoreCommand(file, lost.length > 1 ? undefined : key);
  const message = `${title}. ${usersOf(echoes, them)} To bring ${them} back, run: ${command}`;
  const origin: Origin = {
    id: scene.idOf("deleted", name),
    kind: "deleted",
    file,
    row: key,
    title,
    message,
    repairs: [],
  };
  scene.claim(origin, echoes, (echo) => asUseOfName(echo, `The string ${quoted(echo.detail!)} was deleted.`));
}
