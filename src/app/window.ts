import { changesRoutes } from "./changes-routes.js";
import { conflictRoutes } from "./conflict-routes.js";
import { historyRoutes } from "./history-routes.js";
import { lookUpRoutes } from "./look-up-routes.js";
import { notesRoutes } from "./notes-routes.js";
import { OpenMod } from "./open-mod.js";
import { serve, type RunningServer } from "./server/serve.js";
import { startRoutes } from "./start-routes.js";
import { upgradeRoutes } from "./upgrade-routes.js";

export interface WindowOptions {
  /** The repository to start with. Without it, the page asks. */
  root?: string | undefined;
  /** The one file that `git mergetool` wants settled. */
  mergetoolFile?: string | undefined;
}

export type WindowRoutes = ReturnType<typeof startRoutes> &
  ReturnType<typeof changesRoutes> &
  ReturnType<typeof conflictRoutes> &
  ReturnType<typeof historyRoutes> &
  ReturnType<typeof lookUpRoutes> &
  ReturnType<typeof notesRoutes> &
  ReturnType<typeof upgradeRoutes>;

export async function openWindow({ root, mergetoolFile }: WindowOptions): Promise<RunningServer> {
  let server: RunningServer | undefined = undefined;
  const mod = new OpenMod(() => server?.notify("changed"), mergetoolFile);
  if (root !== undefined) mod.choose(root);
  const routes: WindowRoutes = {
    ...startRoutes(mod),
    ...changesRoutes(mod),
    ...conflictRoutes(mod),
    ...historyRoutes(mod),
    ...lookUpRoutes(mod),
    ...notesRoutes(mod),
    ...upgradeRoutes(mod),
  };
  server = await serve({ script: "window", style: "window", title: "d2git", routes });
  return server;
}
