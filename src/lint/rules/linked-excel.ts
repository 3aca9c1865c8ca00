import { unquote, wholeNumber } from "../../formats/table/cells.js";
import { columnGroups, type ColumnGroup } from "../../game/schema/columns.js";
import { GRAPHICS_INDEXES, lettersOf, type GraphicsIndex } from "../../game/schema/graphics.js";
import { TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { labelOf } from "../../game/selections.js";
import { preload } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { eachTransformation } from "../../mod/references/numbered.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { once, perText } from "../../util/remember.js";
import { cellCheck, isSwitchedOff, rowNumberFault } from "../cells.js";
import { knownNamesOf, rowCountOf } from "../harm.js";
import type { Input } from "../input.js";
import { atCell, collect, quoted, textOf, type Place } from "../problem.js";
import { doubledQuotes } from "../recipes.js";
import type { Check, StateRule } from "../rule.js";
import { unknownName } from "../unknown-name.js";
import { usedByGameChecks } from "../used-by-game.js";

export const linkedExcel: StateRule = {
  name: "Basic/LinkedExcel",
  action: "error",
  checks: once(() => [
    ...columnGroups().flatMap((group) => linkCheck(group) ?? []),
    ...GRAPHICS_INDEXES.map(graphicsCheck),
    ...usedByGameChecks(),
    transformCheck,
    summonModCheck,
    summonModeCheck,
  ]),
};

function linkCheck(group: ColumnGroup): Check | undefined {
  const { table, refersTo, written, countsIn } = group;
  if (countsIn) return cellCheck(group, [rowCountOf(countsIn)], (value, mod) => rowNumberFault(mod, countsIn, value));
  // Recipes, treasure classes, parameters and passages have rules of their own.
  if (!refersTo || (written && written !== "list")) return undefined;
  if (table === "properties" && refersTo === "stat") return propertyStatsCheck(group);
  return cellCheck(group, knownNamesOf(refersTo), (value, mod) => {
    if (refersTo === "property" && isSwitchedOff(value)) return undefined;
    if (written === "list" && doubledQuotes(value)) return doubledQuotes(value)![0];
    const names =
      written === "list"
        ? unquote(value)
            .split(",")
            .flatMap((name) => name.trim() || [])
        : [value];
    return names.map((name) => unknownName(mod.names(refersTo), name)).find(Boolean);
  });
}

/** A property that nothing has does no harm, whatever it names. */
function propertyStatsCheck(group: ColumnGroup): Check {
  const holders = TABLES_WITH_PROPERTIES.map(({ table, slots }) => ({
    table,
    columns: slots().map(({ code }) => code),
  }));
  const uses = holders.map(({ table, columns }): Input => ({
    file: table,
    columns: columns.join(", "),
    isRarelyRead: true,
  }));
  const own = [...knownNamesOf("stat"), { file: "properties", columns: "code" }];
  const check = cellCheck(group, own, (value, mod) => unknownName(mod.names("stat"), value));
  const codeAt = (mod: Mod, { row }: Place): string => mod.table("properties")!.rowAt(row!)!.get("code").toLowerCase();
  const usedIn = (mod: Mod): Set<string> => {
    preload(holders.flatMap(({ table }) => mod.files(table)));
    const codes = holders.flatMap(({ table, columns }) =>
      columns.flatMap((it) => mod.table(table)?.distinct(it) ?? []),
    );
    return new Set(codes.map((code) => code.toLowerCase()));
  };
  return {
    about: group.table,
    reads: [...check.reads, ...uses],
    isSoundSince(parent) {
      if (parent.differsIn(check.reads)) return false;
      const faulty = new Set(
        collect((report) => check.run(parent.staged, report)).map((it) => codeAt(parent.staged, it)),
      );
      return holders.every(({ table, columns }) => {
        if (faulty.size === 0 || !parent.hasOtherFile(table)) return true;
        const edit = parent.editOf(table);
        const hasFaulty = (row: GameRow): boolean =>
          columns.some((column) => faulty.has(row.get(column).toLowerCase()));
        return edit !== undefined && !edit.removed.some(hasFaulty) && !edit.added.some(hasFaulty);
      });
    },
    run(mod, report) {
      let used: Set<string> | undefined;
      check.run(mod, (place, fault) => {
        if ((used ??= usedIn(mod)).has(codeAt(mod, place)) || typeof fault === "string") return report(place, fault);
        const message = (): string => `${textOf(fault)} Nothing has this property yet.`;
        report(place, { ...fault, message, detail: "unused", isMild: true, isDormant: !fault.isMild });
      });
    },
  };
}

const transformCheck: Check = {
  about: "states",
  reads: [{ file: "states", columns: "gfxtype, gfxclass" }, rowCountOf("monstats")],
  run: (mod, report) =>
    eachTransformation(mod, (row) => {
      const fault =
        wholeNumber(row.get("gfxclass")) !== undefined && rowNumberFault(mod, "monstats", row.get("gfxclass"));
      if (fault) report(atCell(row, "gfxclass"), fault);
    }),
};

/** In 3.x this column is a formula, but a plain number in it is still an id. */
const summonModCheck: Check = {
  about: "skills",
  reads: [{ file: "skills", columns: "sumumod" }, ...knownNamesOf("monsterModId")],
  run: (mod, report) =>
    mod.eachFilled("skills", "sumumod", (value, row) => {
      const fault = mod.version === "3.0" && wholeNumber(value) && unknownName(mod.names("monsterModId"), value);
      if (fault) report(atCell(row, "sumumod"), fault);
    }),
};

/** Only a warning, since one of the game's own skills summons without a mode. */
const summonModeCheck: Check = {
  reads: [{ file: "skills", columns: "summon, summode" }],
  run: (mod, report) =>
    mod.eachFilled("skills", "summon", (_, row) => {
      if (!row.owner.has("summode") || row.get("summode").trim() !== "") return;
      report(atCell(row, "summode"), { message: "A skill that summons needs the monster's mode here.", isMild: true });
    }),
};

function graphicsCheck({ table, column, path, keyOf: spell, need, hasGaps }: GraphicsIndex): Check {
  const [isVital, isOptional] = [need === "always", need === "seldom"];
  return {
    about: path,
    reads: [{ file: table, columns: column }, { file: path }],
    run(mod, report) {
      const keys = mod.files(path)[0]?.content.keys;
      if (!keys || mod.version === "legacy") return;
      const known = new Set(keys.concat(keys.map((key) => key.toLowerCase())));
      const keyOf = perText(spell);
      let unclaimed: Map<string, string> | undefined;
      mod.eachFilled(table, column, (value, row) => {
        const key = keyOf(value);
        if (known.has(key) || !isEntry(row)) return;
        if (!unclaimed) {
          const claimed = new Set(mod.distinct(table, column).map(keyOf));
          unclaimed = new Map(keys.filter((it) => !claimed.has(it.toLowerCase())).map((it) => [lettersOf(it), it]));
        }
        const near = isVital ? undefined : unclaimed.get(lettersOf(key));
        const message = (): string =>
          `${quoted(value)} has no graphics: ${path} lacks "${key}".${near ? ` It has "${near}".` : ""}`;
        const mayLack = isOptional || (hasGaps === true && mod.builtIn?.has(labelOf(table), value) === true);
        const fault = { message, isMild: !isVital, cause: path, detail: path, isOnlyIfLost: mayLack && !near };
        report(atCell(row, column), fault);
      });
    },
  };
}
