import { InputError } from "../errors.js";
import type { Mod } from "../mod/mod.js";
import type { PageAssets } from "../text/page-assets.js";
import { GameData } from "../tooltip/game-data.js";
import { Graphics } from "../tooltip/graphics.js";
import { Catalog } from "./catalog.js";
import { filesOf, tabsOf, type SiteFiles } from "./files.js";
import { markGaps, type Gaps } from "./gaps.js";
import { readSettings, type SiteOptions } from "./options.js";
import { buildPages } from "./pages.js";

/** What a site has, and what it lacks. */
export interface SiteReport extends Gaps {
  entryCount: number;
  pictureCount: number;
  missingStrings: string[];
  missingGraphics: string[];
}

export interface Site extends SiteReport {
  files: SiteFiles;
}

export function buildSite(mod: Mod, assets: PageAssets, options: SiteOptions = {}): Site {
  const { title, language, pages: names, wording } = readSettings(options);
  const data = new GameData(mod, { language, wording });
  const { text } = data;
  if (text.unreadable[0]) throw text.unreadable[0];
  if (language !== undefined && text.languages.length > 0 && !text.languages.includes(text.language)) {
    throw new InputError(`the strings have no language "${language}"; they have ${text.languages.join(", ")}`);
  }

  const catalog = new Catalog(data, new Graphics(mod.workspace));
  const pages = buildPages(catalog, names);
  if (data.mod.unreadable[0]) throw data.mod.unreadable[0];
  if (pages.length === 0) {
    throw new InputError("found no items or recipes to show; if the game's own tables hold them, give --fallback");
  }
  const gaps = markGaps(data, pages, names);
  const frame = { title, language: text.language.replace(/^([a-z]{2})([A-Z]{2})$/, "$1-$2"), tabs: tabsOf(pages) };
  return {
    ...gaps,
    files: filesOf(catalog, pages, frame, assets),
    notices: [...gaps.notices, ...catalog.pictures.notices, ...catalog.notices],
    pictureCount: catalog.pictureFiles.size,
    entryCount: pages.reduce((count, { entries }) => count + entries.length, 0),
    missingStrings: [...text.missing],
    missingGraphics: [...catalog.graphics.missing],
  };
}
