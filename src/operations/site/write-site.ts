import type { Mod } from "../../mod/mod.js";
import { writeFileAtomically } from "../../platform/disk.js";
import { pageAssets } from "../../platform/page-assets.js";
import type { SiteOptions } from "../../site/options.js";
import { buildSite, type SiteReport } from "../../site/site.js";
import { openMainMod } from "../open/open-mod.js";
import type { Progress } from "../outcome.js";
import { DEFAULT_OUTPUT, SiteFolder } from "./site-folder.js";

export interface WriteSiteOptions extends SiteOptions {
  /** Where `output` starts from. */
  folder: string;
  /** The mod; unless given, the one in `folder`, over its configured fallback. */
  mod?: Mod | undefined;
  /** A folder that a person typed; "docs" unless given. */
  output?: string | undefined;
  onProgress?: Progress | undefined;
}

export interface WrittenSite extends SiteReport {
  /** As it was given. */
  output: string;
  /** The absolute path of the page to open. */
  home: string;
}

/** Writes the reference site. Nothing is written unless every file may be. */
export function writeSite({ folder, mod, output, onProgress, ...options }: WriteSiteOptions): WrittenSite {
  const target = new SiteFolder(folder, output);
  target.refuseForeignHomePage();
  const { files, ...facts } = buildSite(mod ?? openMainMod(folder), pageAssets("site"), options);
  const writes = [...files].map(([path, content]) => ({ path, content, file: target.fileAt(path) }));
  for (const { path, content, file } of writes) {
    onProgress?.(`Writing ${path}`);
    // The site can be written again, so it need not wait for the disk.
    writeFileAtomically(file, content(), { flush: false });
  }
  target.removeAllBut(new Set(files.keys()));
  return { ...facts, output: output ?? DEFAULT_OUTPUT, home: target.fileAt("index.html") };
}
