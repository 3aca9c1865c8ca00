import { fileNameOf } from "../../formats/paths.js";
import { TBL_FIRST_IDS } from "../../game/string-files.js";
import type { Workspace, WorkspaceFile } from "../files/workspace.js";

/** Every string file together. */
export const STRINGS = "(strings)";

/** Resurrected's string tables. `hd/character/monsters.json` and `strings-legacy/` are not among them. */
export const jsonStringFiles = (workspace: Workspace): WorkspaceFile[] =>
  workspace.files(/^(local\/lng\/)?strings\/[^/]+\.json$/);

/** Legacy string tables of every language, in the order that the game searches them; a mod's extra files first. */
export function tblStringFiles(workspace: Workspace): WorkspaceFile[] {
  const rank = (file: WorkspaceFile): number => [...TBL_FIRST_IDS.keys()].indexOf(fileNameOf(file.path).toLowerCase());
  return workspace.files(/^(local\/lng\/[^/]+\/)?[^/]+\.tbl$/).sort((a, b) => rank(a) - rank(b));
}
