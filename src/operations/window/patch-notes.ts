// What the Patch notes view offers to choose from, and the notes for one choice.
import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { askGit, resolveCommit } from "../../platform/git/run.js";
import { languagesOf, patchNotes } from "../compare/patch-notes.js";
import type { Progress, WithNotices } from "../outcome.js";
import { fallbackOf } from "./fallback.js";

export interface NotesRequest {
  /** A commit. Without it, the game itself. */
  old: string | undefined;
  /** A commit. Without it, the files on disk. */
  new: string | undefined;
  forPlayers: boolean;
  format: "markdown" | "bbcode" | "html";
  language: string | undefined;
}

export interface NotesChoices {
  /** The tags, and then the latest commits. */
  versions: { name: string; label: string }[];
  /** The last release before this state of the mod. */
  usualStart: string | undefined;
  hasFallback: boolean;
  languages: string[];
}

const MOST_COMMITS = 300;

export function notesChoices(root: string): NotesChoices {
  const linesOf = (...args: string[]): string[] => askGit(args, { cwd: root })?.split("\n").filter(Boolean) ?? [];
  const tags = linesOf("for-each-ref", "--sort=-creatordate", "--format=%(refname:lstrip=2)", "refs/tags");
  const commits = linesOf("log", `-${MOST_COMMITS}`, "--no-show-signature", "--format=%h %as %s", "HEAD", "--").map(
    (line) => ({ name: line.split(" ", 1)[0]!, label: line.replace(/^\S+ /, "") }),
  );
  const { folder, isMissing } = fallbackOf(root);
  return {
    versions: [...tags.map((name) => ({ name, label: `Tag ${name}` })), ...commits],
    usualStart: linesOf("describe", "--tags", "--abbrev=0", "HEAD^")[0] ?? (commits[1] ?? commits[0])?.name,
    hasFallback: folder !== undefined && !isMissing,
    languages: languagesOf(root),
  };
}

export async function writeNotes(
  root: string,
  { old, new: latest, forPlayers, format, language }: NotesRequest,
  onProgress: Progress,
): Promise<{ text: string } & WithNotices> {
  const names = [old, latest].filter((name) => name !== undefined);
  // The command would take such a name for a folder.
  const unknown = names.find((name) => !resolveCommit(name, root));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not a commit or tag of this repository`);
  // Its readers have never heard of a working tree.
  const title = latest === undefined ? "Patch notes" : undefined;
  const options = { names, againstGame: old === undefined, forPlayers, format, language, onProgress };
  const { document, notices, countedPaths } = await patchNotes(root, { ...options, title });
  const more = countedPaths.length > 0 ? ["some changes are only counted here. The notes for modders show them."] : [];
  return { text: Buffer.from(document).toString(), notices: [...notices, ...more] };
}
