// A new row still lacks what goes with it: its string, its graphics, its row in another table.
import { fileNameOf } from "../../formats/paths.js";
import { unquote } from "../../formats/table/cells.js";
import type { GraphicsIndex } from "../../game/schema/graphics.js";
import { TARGETS, type TargetName } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import type { Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { listOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Finding, Origin } from "../finding.js";
import { quoted } from "../problem.js";
import { Plan, type FileEdit } from "../repair.js";
import { addingString, graphicsMissedBy, graphicsOf, stringHomePathsOf } from "./entries.js";
import { OWN_STRINGS } from "./own-strings.js";
import type { Scene } from "./scene.js";

interface Lack {
  /** Such as "its string" or "a row in lvlmaze.txt". Rows that lack the same are said together. */
  what: string;
  /** The same, with the name that is sought. */
  words: string;
  /** Where it follows from the row. */
  remedy?: { files: string[]; edits(): FileEdit[] } | undefined;
}

/** The rows of other tables that a skill or monster has to itself. */
const COMPANIONS: readonly TargetName[] = ["skillDescription", "monsterLook"];
/** Rows that agree in one of these look the same. */
const LOOKS = ["invfile", "flippyfile", "baseid"];

export function explainNewRows(scene: Scene): void {
  const lacking = scene.open.flatMap((finding) => {
    const row = scene.rowOf(finding);
    const owner = row && ownerOf(scene, row);
    const lack = owner && lackOf(scene, finding, row, owner);
    return lack && !scene.parent.before(row!) ? { finding, owner, lack } : [];
  });
  for (const [row, group] of groupBy(lacking, ({ owner }) => owner)) {
    const lacks = [...new Map(group.map(({ lack }) => [lack.words, lack])).values()];
    const isShipped = ({ remedy }: Lack): boolean => remedy?.files.every((file) => scene.mod.ownsPath(file)) ?? false;
    const [mendable, name] = [lacks.filter(isShipped), scene.nameOf(row)];
    const title = `The new ${OWN_STRINGS.get(row.owner.name)?.noun ?? "row"} ${quoted(name)} is not complete`;
    const obstacle = scene.unshippedAmong(lacks.flatMap(({ remedy }) => remedy?.files ?? []));
    const description = `Give ${quoted(name)} ${listOf([...new Set(mendable.map(({ what }) => what))], "and")}`;
    const edit = new Plan(() => mendable.flatMap(({ remedy }) => remedy!.edits()));
    const origin: Origin = {
      id: scene.idOf("incomplete", row.owner.name, name, ...lacks.map(({ words }) => words)),
      kind: "incomplete",
      ...scene.placeOf(row),
      title,
      message: `${title}. It lacks ${listOf(
        lacks.map(({ words }) => words),
        "and",
      )}.${obstacle}`,
      likeness: [...new Set(lacks.map(({ what }) => what))].join(),
      repairs: mendable.length > 0 ? [{ description, file: row.owner.path, edit }] : [],
    };
    scene.claim(
      origin,
      group.map(({ finding }) => finding),
      () => ({ repair: undefined }),
    );
  }
}

/** A new skill answers for its description. */
function ownerOf({ mod, parent }: Scene, row: GameRow): GameRow {
  const skill = row.owner.name === "skilldesc" ? mod.rowWith("skills", "skilldesc", row.get("skilldesc")) : undefined;
  return skill && !parent.before(skill) ? skill : row;
}

function lackOf(scene: Scene, finding: Finding, row: GameRow, owner: GameRow): Lack | undefined {
  if (finding.lacks) return { what: finding.lacks, words: finding.lacks };
  const index = graphicsMissedBy(finding, row);
  if (index) return lackOfGraphics(scene, row, index);
  const missing = scene.missingNameOf(finding);
  if (!missing || isTypo(scene, finding, missing)) return undefined;
  const { kind, text, column } = missing;
  if (COMPANIONS.includes(kind!)) {
    const what = `a row in ${TARGETS[kind!].keys[0]!.table}.txt`;
    return { what, words: `${what} called ${quoted(text)}` };
  }
  const table = row.owner.name;
  if (kind !== "string" || !OWN_STRINGS.get(table)?.columns.includes(column)) return undefined;
  const files = stringHomePathsOf(scene.mod, table);
  const name = unquote(owner.get("*rune name") || owner.get("rune name")) || scene.nameOf(owner);
  const remedy = { files, edits: () => addingString(scene, table, text, name) };
  return { what: "its string", words: `the string ${quoted(text)}`, remedy };
}

/** If the same change brings a name that is much like it, that one was meant. */
function isTypo({ parent }: Scene, { repair }: Finding, { kind }: Reference): boolean {
  return repair?.edit.kind === "cell" && (!repair.isGuess || !parent.mod.names(kind!).has(repair.edit.value));
}

function lackOfGraphics({ mod }: Scene, row: GameRow, index: GraphicsIndex): Lack {
  const [file, key, value] = [mod.file(index.path)!.path, index.keyOf(row.get(index.column)), lookOf(mod, row)];
  const edits = (): FileEdit[] => [{ kind: "graphics-entry", file, key, value }];
  const remedy = value === undefined ? undefined : { files: [file], edits };
  return { what: "its graphics", words: `the graphics entry ${quoted(key)} in ${fileNameOf(file)}`, remedy };
}

/** What its entry would hold, if it is to look like its base item, or like the row that it was copied from. */
function lookOf(mod: Mod, row: GameRow): unknown {
  const entryOf = (code: string): unknown => graphicsOf(mod, mod.names("item").row(code))?.value;
  if (row.owner.name === "uniqueitems" || row.owner.name === "setitems") {
    const base = mod.names("item").row(row.get("code") || row.get("item"));
    const { asset } = Object(base && (entryOf(base.get("code")) ?? lookOf(mod, base)));
    return asset && { normal: asset, uber: asset, ultra: asset };
  }
  const alike = LOOKS.flatMap((column) => mod.rowsWith(row.owner.name, column, row.get(column)));
  return (
    entryOf(row.get("normcode")) ??
    graphicsOf(
      mod,
      alike.find((other) => graphicsOf(mod, other)),
    )?.value
  );
}
