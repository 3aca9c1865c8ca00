import type { PageAssets } from "../text/page-assets.js";
import { requireBundle } from "../util/embedded.js";

/** `page` is a folder of src/browser. They are a bundle of their own, since most commands write no page. */
export function pageAssets(page: string): PageAssets {
  const built = requireBundle("#browser") as Record<string, string>;
  return { style: built["style"]!, script: built[page]! };
}
