import { InputError } from "../errors.js";
import { install } from "../operations/setup/install.js";
import { uninstall } from "../operations/setup/uninstall.js";
import { showDeed, type Deed, type ShownDeed } from "../operations/window/history/history.js";
import { takeUpgradeBack } from "../operations/window/upgrading.js";
import type { OpenMod } from "./open-mod.js";
import type { Routes } from "./server/serve.js";

const DEEDS_LOOKED_AT = 50;

export const historyRoutes = (mod: OpenMod) => {
  function whyFinal({ act, isUndone }: Deed): string | undefined {
    if (!act || act.kind === "setup") return undefined;
    if (act.kind === "upgrade" && isUndone) return "Upgrade can start it again";
    return act.merge === mod.status().merge?.id ? undefined : "That merge is over";
  }
  const show = (deed: Deed): ShownDeed => showDeed(deed, whyFinal(deed));

  async function turnAct(deed: Deed): Promise<void> {
    const { act, isUndone } = deed;
    if (act?.kind === "answer" || act?.kind === "settle") return mod.settlement().turn(deed, act);
    if (act?.kind === "upgrade") await takeUpgradeBack(mod.root, mod.history());
    else await (isUndone ? install(mod.root) : uninstall(mod.root));
    mod.history().markTurned(deed);
  }

  return {
    history: ({ count }: { count: number }) => ({
      total: mod.history().size,
      deeds: mod.history().latest(count).map(show),
    }),
    lastDeeds() {
      const deeds = mod
        .history()
        .latest(DEEDS_LOOKED_AT)
        .filter((deed) => deed.head === mod.status().head && !whyFinal(deed));
      const isFresh = ({ isUndone, turned = 0 }: Deed): boolean => isUndone && turned >= deeds[0]!.time;
      const [undone] = deeds.filter(isFresh).sort((a, b) => b.turned! - a.turned!);
      const done = deeds.find(({ isUndone }) => !isUndone);
      // One key must not take a whole upgrade back.
      const isSmall = done && done.act?.kind !== "upgrade" && done.act?.kind !== "setup";
      return { done: isSmall ? show(done) : undefined, undone: undone && show(undone) };
    },
    /** Undoes or redoes. If it gives any places, it did nothing, since their later edits would be overwritten. */
    turn: ({ overwriting, ...shown }: Pick<Deed, "id" | "isUndone"> & { overwriting: string[] }) =>
      mod.write(async () => {
        const deed = mod.history().asShown(shown);
        if (!deed.act) return mod.history().turnWrites(deed, overwriting);
        mod.changed();
        const reason = whyFinal(deed);
        if (reason) throw new InputError(reason);
        await turnAct(deed);
        return [];
      }),
  } satisfies Routes;
};
