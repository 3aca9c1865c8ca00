// What lint and check could not look at.
import { BASE_ITEMS } from "../../game/schema/targets.js";
import type { Finding } from "../../lint/finding.js";
import { UNSEEN } from "../../lint/known-game.js";
import type { FileCache } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { countOf } from "../../text/terminal.js";

export const missingFallbackNotice = (folder: string): string =>
  `the fallback folder "${folder}" is not here, so references into it are not checked.`;

/** What most rules read beside the table that they check. */
const MUCH_READ_TABLES = ["properties", "itemstatcost", "itemtypes", "skills", ...BASE_ITEMS];

/** `linted` are the mods that were checked as a whole. */
export function unseenNotices(
  findings: readonly Finding[],
  cache: FileCache,
  fallback: string | undefined,
  linted: readonly Mod[] = [],
): string[] {
  const notices: string[] = [];
  const [first, ...others] = cache.leftInLfs();
  if (first !== undefined) {
    const files = others.length > 0 ? `${first} and ${countOf(others.length, "other file")}` : first;
    notices.push(`could not check ${files}: the content is kept in Git LFS, and is not here. Run "git lfs pull".`);
  }
  const unknowns = [
    findings.some(({ cause }) => cause === UNSEEN) &&
      "a missing name only warns where a newer patch, another mod or an absent file may have it",
    linted.some((mod) => MUCH_READ_TABLES.some((name) => mod.files(name).length === 0) && mod.builtIn) &&
      "of the game's tables that the mod does not ship, only the names are known",
  ].filter(Boolean);
  if (!fallback && unknowns.length > 0) {
    notices.push(
      `${unknowns.join("; ")}. To have every name checked, and every value, extract the game's files to a folder, and name it in d2git.toml: fallback = '../vanilla'`,
    );
  }
  return notices;
}
