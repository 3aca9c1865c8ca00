import { InputError } from "../../errors.js";
import { tableNameOf } from "../../formats/paths.js";
import type { FileSource } from "../../mod/files/source.js";
import type { Workspace, WorkspaceFile } from "../../mod/files/workspace.js";
import type { Mod } from "../../mod/mod.js";
import { jsonStringFiles, tblStringFiles } from "../../mod/strings/files.js";
import { GameText } from "../../mod/strings/text.js";
import { fingerprintOf } from "../../platform/fingerprint.js";
import { hasTooltips, Tooltips } from "../../tooltip/index.js";
import { once, remember } from "../../util/remember.js";
import { findConfig } from "../open/config.js";
import { openMod } from "../open/open-mod.js";

/** Undefined for a row that is no item. */
export type TooltipFinder = (path: string, row: number) => string[] | undefined;

/** Enough for the three versions of a merge. */
const TEXTS_KEPT = 3;

class TooltipsWithText extends Tooltips {
  constructor(
    mod: Mod,
    override readonly text: GameText,
  ) {
    super(mod);
  }
}

/** Tooltips for one version of a mod after another. Reading the strings is most of the work, so those are kept. */
export class RowTooltips {
  private readonly texts = new Map<string, GameText>();

  constructor(private readonly root: string) {}

  of(mod: Mod): Tooltips {
    return new TooltipsWithText(mod, this.textOf(mod.workspace));
  }

  finderFor(source: FileSource): TooltipFinder {
    const tree = once(() => openMod(this.root, { source }));
    const opened = new Map<Mod, Tooltips>();
    const find: TooltipFinder = (path, index) => {
      const table = tableNameOf(path);
      if (!hasTooltips(table) || index < 0) return undefined;
      const mod = tree().modWith(path);
      if (!mod) return undefined;
      const tooltips = remember(opened, mod, () => this.of(mod));
      // Without strings, a tooltip is a list of keys.
      if (tooltips.text.isEmpty && tooltips.standIns.size === 0) return undefined;
      const row = mod.table(table)?.rowAt(index);
      return row && tooltips.ofRow(row)?.lines;
    };
    return (path, index) => {
      try {
        return find(path, index);
      } catch (error) {
        // Some other file cannot be read. That is a finding, and must not hide this row.
        if (error instanceof InputError) return undefined;
        throw error;
      }
    };
  }

  private textOf(workspace: Workspace): GameText {
    const idOf = ({ owner, path, read }: WorkspaceFile): string =>
      owner === workspace ? (owner.source.contentId?.(path) ?? fingerprintOf(read())) : path;
    const files = [...jsonStringFiles(workspace), ...tblStringFiles(workspace)];
    const key = [findConfig(this.root).fallback, ...files.map(idOf)].join("\n");
    const text = this.texts.get(key) ?? new GameText(workspace);
    // A map keeps its order, so the one longest unused comes first.
    this.texts.delete(key);
    this.texts.set(key, text);
    if (this.texts.size > TEXTS_KEPT) this.texts.delete([...this.texts.keys()][0]!);
    return text;
  }
}
