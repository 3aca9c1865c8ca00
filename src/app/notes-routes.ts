import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../errors.js";
import { DEFAULT_OUTPUT, SiteFolder } from "../operations/site/site-folder.js";
import { notesChoices, type NotesRequest } from "../operations/window/patch-notes.js";
import { isFolder } from "../platform/disk.js";
import { folderSource } from "../platform/folder-source.js";
import { openBrowser } from "../platform/open-browser.js";
import { runJob } from "./job-process.js";
import type { OpenMod } from "./open-mod.js";
import type { Call, Routes } from "./server/serve.js";

export const notesRoutes = (mod: OpenMod) =>
  ({
    notesChoices: mod.cached(notesChoices),
    patchNotes: (request: NotesRequest, call: Call) => runJob("patchNotes", mod.root, request, call),
    writeSite: (_: object, call: Call) =>
      mod.write((root) =>
        mod.history().recordAround(
          "Wrote the reference site",
          () => siteFiles(root),
          () => runJob("site", root, {}, call),
        ),
      ),
    async openSite() {
      const home = new SiteFolder(mod.root, undefined).fileAt("index.html");
      if (!(await openBrowser(pathToFileURL(home).href))) throw new InputError("open it yourself", { file: home });
    },
  }) satisfies Routes;

function siteFiles(root: string): string[] {
  const folder = join(root, DEFAULT_OUTPUT);
  return isFolder(folder) ? folderSource(folder).paths.map((path) => `${DEFAULT_OUTPUT}/${path}`) : [];
}
