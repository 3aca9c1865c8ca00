// Finds the edits that findings are the echoes of. It adds no finding and drops none.
import { pickFreeIds } from "../../game/string-ids.js";
import type { Mod } from "../../mod/mod.js";
import { entriesOf } from "../../mod/strings/entries.js";
import { remember } from "../../util/remember.js";
import type { Change } from "../change.js";
import type { Finding } from "../finding.js";
import { twinTables } from "../rules/twin-tables.js";
import { explainDamage, explainShiftedCells } from "./damage.js";
import { explainDeletions } from "./deletions.js";
import { explainNewRows } from "./new-rows.js";
import { explainOrder } from "./order.js";
import { explainRenames } from "./renames.js";
import { Scene } from "./scene.js";
import { explainStringKeys } from "./string-keys.js";

/** The first to claim a finding has it. */
const FINDERS = [
  explainDamage,
  explainShiftedCells,
  explainRenames,
  explainStringKeys,
  explainDeletions,
  explainOrder,
  explainNewRows,
];

/** `found` has the findings of each change. What a merge brings is no one person's edit, and stays as it is. */
export function explain(changes: readonly Change[], found: readonly Finding[][], revision: string): Finding[][] {
  const setting = { revision, mainMod: changes[0]!.mod, stringIdFor: stringIdPicker(found.flat()) };
  return changes.map((change, nth) => {
    const [findings, [parent, ...others]] = [found[nth]!, change.parents];
    if (!parent || others.length > 0 || findings.length === 0) return findings;
    const scene = new Scene(parent, findings, setting);
    for (const find of FINDERS) find(scene, change);
    claimTwins(scene);
    return scene.explained;
  });
}

/** That a twin lacks an edit is one more echo of it. */
function claimTwins(scene: Scene): void {
  for (const finding of scene.open.filter(({ rule }) => rule === twinTables.name)) {
    const path = scene.mod.file(finding.detail!)?.path;
    const origin = scene.explained.find((other) => other.origin?.file === path)?.origin;
    if (!origin) continue;
    origin.message += ` ${finding.file} does not have this edit yet.`;
    scene.claim(origin, [finding]);
  }
}

function stringIdPicker(findings: readonly Finding[]): (mod: Mod, key: string) => number {
  const picked = new Map<string, number>();
  const promised = findings.flatMap(({ repair }) => (repair?.edit.kind === "string-id" ? repair.edit.id : []));
  const used = new Map<Mod, number[]>();
  return (mod, key) =>
    remember(picked, key, () => {
      const ids = remember(used, mod, () => entriesOf(mod).map(({ id }) => Number(id)));
      return pickFreeIds(1, new Set([mod.builtIn?.lastStringId ?? 0, ...ids, ...promised, ...picked.values()]))[0]!;
    });
}
