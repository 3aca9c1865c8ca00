// What lint and check could not look at.
import type { Finding } from "../../lint/finding.js";
import { UNSEEN } from "../../lint/unknown-name.js";
import type { FileCache } from "../../mod/files/mod-file.js";
import { countOf } from "../../text/terminal.js";

export const missingFallbackNotice = (folder: string): string =>
  `the fallback folder "${folder}" is not here, so references into it are not checked.`;

export function unseenNotices(findings: readonly Finding[], cache: FileCache, fallback: string | undefined): string[] {
  const notices: string[] = [];
  const [first, ...others] = cache.leftInLfs();
  if (first !== undefined) {
    const files = others.length > 0 ? `${first} and ${countOf(others.length, "other file")}` : first;
    notices.push(`could not check ${files}: the content is kept in Git LFS, and is not here. Run "git lfs pull".`);
  }
  if (!fallback && findings.some(({ cause }) => cause === UNSEEN)) {
    notices.push(
      "to have every name checked, extract the game's files to a folder, and name it in d2git.toml: fallback = '../vanilla'",
    );
  }
  return notices;
}
