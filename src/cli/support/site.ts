// What "docs" and "lint --generate-docs" share.
import { join } from "node:path";
import type { Mod } from "../../mod/mod.js";
import { writeSite, type WrittenSite } from "../../operations/site/write-site.js";
import { printError } from "../../platform/process.js";
import { countOf, printable } from "../../text/terminal.js";
import { printNotices } from "./output.js";
import { withProgress } from "./progress.js";

interface SiteFlags {
  output?: string | undefined;
  title?: string | undefined;
  language?: string | undefined;
}

const KEYS_NAMED = 3;

/** `docOptions` is that of d2rlint's config. It speaks on standard error, which leaves lint's own output alone. */
export function writeAndAnnounceSite(mod: Mod, docOptions: unknown, flags: SiteFlags = {}): void {
  const { title, language, filterPages, localizedStrings } = Object(docOptions);
  const options = { title: flags.title ?? title, language: flags.language ?? language, filterPages, localizedStrings };
  const site = withProgress((onProgress) =>
    writeSite({ folder: process.cwd(), mod, output: flags.output, onProgress, ...options }),
  );
  printError(`${printable(summaryOf(site))}\n`);
  printNotices(site.notices);
}

function summaryOf({ output, entryCount, pictureCount, missingStrings, missingGraphics }: WrittenSite): string {
  const list = (keys: string[], kind: string): string[] => {
    const named = [...keys.slice(0, KEYS_NAMED), ...(keys.length > KEYS_NAMED ? ["..."] : [])];
    return keys.length > 0 ? [`${countOf(keys.length, kind)} (${named.join(", ")})`] : [];
  };
  const missing = [...list(missingStrings, "missing string"), ...list(missingGraphics, "missing graphic")];
  const pictures = pictureCount > 0 ? ` and ${countOf(pictureCount, "picture")}` : "";
  const written = `Wrote ${countOf(entryCount, "entry", "entries")}${pictures} to ${join(output, "index.html")}`;
  return missing.length > 0 ? `${written}; ${missing.join(" and ")} shown by key.` : `${written}.`;
}
