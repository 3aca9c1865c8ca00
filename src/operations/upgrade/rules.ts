// What the merge of one table cannot know from that table: which rows the patch needs, and which numbers saves hold.
import { nameOfRow } from "../../align/row-name.js";
import { HIGHEST_SAVED_STAT } from "../../game/patches.js";
import { KEYS } from "../../game/schema/targets.js";
import { isSavedStat, rowsInSavedItems } from "../../merge/references/saves.js";
import type { ScarceNumbers, UpgradeRules } from "../../merge/upgrade-rules.js";
import type { Mod } from "../../mod/mod.js";
import { referencesByName, type Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import { valuesOnlyIn } from "./names.js";

/** By path. `mod` lies over `old`. */
export function rulesFor(mod: Mod, old: Mod, patched: Mod): Record<string, UpgradeRules> {
  const needed = groupBy(neededRows(mod, old, patched), ([row]) => row.owner.name);
  const scarce: Record<string, () => ScarceNumbers | undefined> = {
    states: () => (patched.numbered("states").length > old.numbered("states").length ? scarceStates(mod) : undefined),
    itemstatcost: () => scarceStats(mod, patched),
  };
  return Object.fromEntries(
    [...mod.workspace.tablePaths].map(([table, path]) => {
      const rows = needed.get(table)?.map(([{ index }, users]) => [index, users]);
      return [
        path,
        {
          needed: rows && Object.fromEntries(rows),
          scarce: Object.hasOwn(scarce, table) ? scarce[table]!() : undefined,
        },
      ];
    }),
  );
}

/** The old patch's rows that the mod lacks, each with the new patch's rows that have come to use it. */
function neededRows(mod: Mod, old: Mod, patched: Mod): Map<GameRow, string[]> {
  const lacking = new Set(
    KEYS.filter(({ table, matching }) => matching !== "number" && mod.ships(table)).flatMap(({ table, column }) =>
      valuesOnlyIn(old, mod, table, column),
    ),
  );
  const needed = new Map<GameRow, string[]>();
  if (lacking.size === 0) return needed;
  const isDangling = ({ kind, text, target }: Reference): boolean =>
    target !== undefined && !mod.names(kind!).has(text);
  const uses = referencesByName(patched, lacking).filter(isDangling);
  const describe = (state: Mod, { row, text }: Reference): string =>
    `${row.owner.name} ${nameOfRow(row, state)} ${text}`;
  const names = new Set(uses.map(({ text }) => text.toLowerCase()));
  const tables = [...new Set(uses.map(({ row }) => row.owner.name))];
  const former = new Set(referencesByName(old, names, { tables }).map((use) => describe(old, use)));

  const isDeleted = (row: GameRow): boolean => lacking.has(nameOfRow(row, patched).toLowerCase());
  const byUser = groupBy(uses, ({ row }) => row);
  // A row that comes back brings its own needs.
  const wanted = new Set(uses.filter((use) => !former.has(describe(patched, use)) && !isDeleted(use.row)));
  for (const { target } of wanted) for (const use of byUser.get(target!) ?? []) wanted.add(use);
  for (const { kind, text, row } of wanted) {
    const deleted = old.names(kind!).row(text);
    if (deleted) needed.set(deleted, [...new Set([...(needed.get(deleted) ?? []), nameOfRow(row, patched)])]);
  }
  return needed;
}

function scarceStates(mod: Mod): ScarceNumbers | undefined {
  const uses = rowsInSavedItems(mod, "states");
  if (uses.length === 0) return undefined;
  const byState = [...groupBy(uses, ({ row }) => row.get("state").toLowerCase())];
  return {
    noun: "state",
    highest: uses.reduce((least, { stat }) => Math.min(least, 2 ** stat.parameterBits - 1), Infinity),
    saved: byState.sort(([, a], [, b]) => b.length - a.length).map(([name]) => name),
    asksOnlyIfFull: true,
  };
}

const scarceStats = (...states: Mod[]): ScarceNumbers => ({
  noun: "stat",
  highest: HIGHEST_SAVED_STAT,
  saved: states
    .flatMap((state) => state.rows("itemstatcost").filter(isSavedStat))
    .map((row) => row.get("stat").toLowerCase()),
  asksOnlyIfFull: false,
});
