// Whose a skill or monster is, and which missiles are its own.
import { expand } from "../../game/schema/pattern.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { listSome } from "../../text/terminal.js";
import { remember } from "../../util/remember.js";
import type { GameData } from "../game-data.js";
import { playerName, rowNamedIn } from "../player-names.js";

export interface Owner {
  kind: "class" | "pet" | "mercenary" | "monster" | "other";
  /** The class, those who use the skill, or the areas where the monster lives. */
  names: string[];
}

/** Only the server's missiles hit anything. */
const MISSILE_COLUMNS: Record<string, string> = {
  skills: "srvmissile{|a|b|c}",
  monstats: "missa{1-2}, misss{1-4}, missc, misssq",
  missiles: "{sub|hitsub}missile{1-4}",
};

const rowsIn = (data: GameData, row: GameRow, columns: string): GameRow[] =>
  expand(columns).flatMap((column) => (row.get(column) && rowNamedIn(data, row, column)) || []);

/** Those that a skill or monster launches, and those that they launch in turn. */
export function missilesOf(data: GameData, row: GameRow): GameRow[] {
  const found = new Set(rowsIn(data, row, MISSILE_COLUMNS[row.owner.name] ?? ""));
  for (const missile of found) for (const next of rowsIn(data, missile, MISSILE_COLUMNS["missiles"]!)) found.add(next);
  return [...found];
}

const known = new WeakMap<GameData, Map<GameRow, Owner>>();

/** For a row of skills.txt or monstats.txt. The first claim counts: a class's skill stays the class's, whoever else uses it. */
export const ownerOf = (data: GameData, row: GameRow): Owner =>
  remember(known, data, findOwners).get(row.owner.rowAt(row.index)!) ?? {
    kind: row.owner.name === "skills" ? "other" : "monster",
    names: [],
  };

const launchers = new WeakMap<GameData, Map<GameRow, GameRow[]>>();

/** The skills and monsters that a missile, a description or a list of properties is a part of. */
export function usersOf(data: GameData, part: GameRow): GameRow[] {
  const all = remember(launchers, data, () => {
    const users = new Map<GameRow, GameRow[]>();
    for (const row of [...data.mod.rows("skills"), ...data.mod.rows("monstats")])
      for (const own of partsOf(data, row)) remember(users, own, () => []).push(row);
    return users;
  });
  return all.get(part) ?? [];
}

/** The rows of other tables that belong to a skill or monster. */
export function partsOf(data: GameData, row: GameRow): GameRow[] {
  const column = { skills: "skilldesc", monstats: "monprop" }[row.owner.name];
  return column ? [...rowsIn(data, row, column), ...missilesOf(data, row)] : [];
}

/** "Paladin", "pet's skill, used by Cinder Imp", or "". */
export function whoseText(data: GameData, row: GameRow): string {
  if (row.owner.name !== "skills") {
    const nameOf = (user: GameRow): string => {
      const { kind, names } = ownerOf(data, user);
      return `${playerName(data, user) ?? ""}${kind === "class" ? ` (${names[0]})` : ""}`;
    };
    const isPart = ["missiles", "skilldesc", "monprop"].includes(row.owner.name);
    const users = isPart ? [...new Set(usersOf(data, row).map(nameOf))].filter(Boolean) : [];
    return users.length > 0 ? `of ${listSome(users)}` : "";
  }
  const { kind, names } = ownerOf(data, row);
  return kind === "class" || names.length === 0 ? (names[0] ?? "") : `${kind}'s skill, used by ${listSome(names)}`;
}

function findOwners(data: GameData): Map<GameRow, Owner> {
  const { mod } = data;
  const owners = new Map<GameRow, Owner>();
  const claim = (kind: Owner["kind"], rows: readonly GameRow[], name: string | undefined): void => {
    for (const row of rows) {
      const owner = remember(owners, row, () => ({ kind, names: [] }));
      if (owner.kind === kind && name && !owner.names.includes(name)) owner.names.push(name);
    }
  };
  const ofClasses = mod.rows("skills").filter((skill) => skill.get("charclass").trim() !== "");
  for (const skill of ofClasses) claim("class", [skill], data.nameOfClass(skill.get("charclass")));
  for (const skill of mod.rows("skills")) {
    const pets = skill.get("charclass") || skill.get("pettype") ? rowsIn(data, skill, "summon") : [];
    if (pets.length === 0 || (!skill.get("charclass") && skill.get("pettype") === "none")) continue;
    claim("pet", pets, undefined);
    const used = [...rowsIn(data, skill, "sumskill{1-5}"), ...rowsIn(data, pets[0]!, "skill{1-8}")];
    claim("pet", used, playerName(data, pets[0]!));
  }
  for (const mercenary of mod.rows("hireling")) {
    const bodies = rowsIn(data, mercenary, "class");
    claim("mercenary", bodies, undefined);
    const used = [
      ...rowsIn(data, mercenary, "skill{1-6}"),
      ...bodies.flatMap((body) => rowsIn(data, body, "skill{1-8}")),
    ];
    claim("mercenary", used, mercenary.get("hireling"));
  }
  for (const monster of mod.rows("monstats"))
    claim("monster", rowsIn(data, monster, "skill{1-8}"), playerName(data, monster));
  for (const area of mod.rows("levels")) claim("monster", rowsIn(data, area, "{|n}mon{1-25}"), playerName(data, area));
  return owners;
}
