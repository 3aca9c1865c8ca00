import { Buffer } from "node:buffer";
import { basename, dirname } from "node:path";
import { InputError } from "../../errors.js";
import { confinedPath } from "../../platform/confine.js";
import { exists, writeFileAtomically } from "../../platform/disk.js";
import { Refusal, type Arrangement, type OpenedSave } from "../../saves/arrange/arrangement.js";
import { applyMove, type Move, type Moved } from "../../saves/arrange/moves.js";
import { openSave } from "../../saves/arrange/open.js";
import { ArrangementView, type Landing, type Panel } from "../../saves/arrange/view.js";
import { writeArrangement } from "../../saves/arrange/write.js";
import { problemsError, problemsOf, readSave } from "../../saves/read.js";
import { describeSave } from "../../saves/show/describe.js";
import { summaryOf } from "../../saves/show/summary.js";
import type { WithNotices } from "../outcome.js";
import { saveFinder, type FoundSave, type TableOptions } from "./save-finder.js";

export interface EditorState extends WithNotices {
  title: string;
  summary: string;
  panels: Panel[];
  canUndo: boolean;
  canRedo: boolean;
  isSaved: boolean;
}

/** What a move does, or why it is refused. */
export interface MoveOutcome {
  isAllowed: boolean;
  message: string;
  /** Where the item lands, then any that makes way. */
  landings: Landing[];
}

interface Step {
  pieces: Arrangement;
  summary: string;
}

/** One sitting with a save. Nothing is written before `save`. Throws an InputError for a file that cannot be edited. */
export class SaveEditor {
  private readonly found: FoundSave;
  private readonly opened: OpenedSave;
  private readonly view: ArrangementView;
  private readonly summary: string;
  private readonly done: Step[] = [];
  private undone: Step[] = [];
  private onDisk: Buffer;
  private backup: string | undefined;

  constructor(folder: string, { file, ...tableOptions }: TableOptions & { file: string }) {
    this.found = saveFinder(folder, tableOptions)(file);
    this.onDisk = Buffer.from(this.found.read());
    this.opened = openSave(this.onDisk, this.found.mods, file);
    this.view = new ArrangementView(this.opened);
    this.summary = summaryOf(describeSave(this.opened.save, this.opened.context.format.tables).data);
  }

  private get pieces(): Arrangement {
    return this.done.at(-1)?.pieces ?? this.opened.start;
  }

  state(): EditorState {
    const { save, context } = this.opened;
    const panels = this.view.panels(this.pieces);
    const missing = (save.header ? ["inventory", "belts"] : ["inventory"]).filter(
      (table) => context.format.tables.mod.numbered(table).length === 0,
    );
    return {
      title: save.header?.name || basename(this.found.path),
      summary: this.summary,
      panels,
      canUndo: this.done.length > 0,
      canRedo: this.undone.length > 0,
      isSaved: this.onDisk.equals(writeArrangement(this.opened, this.pieces)),
      notices: [
        ...missing.map(
          (table) => `There is no ${table}.txt in the mod or its fallback, so the game's own sizes are used.`,
        ),
        ...this.view.pictures.notices,
      ],
    };
  }

  picture(id: string): Uint8Array | undefined {
    return this.view.shownPictures.get(id)?.png;
  }

  preview(move: Move): MoveOutcome {
    return this.attempt(move, () => undefined);
  }

  move(move: Move): MoveOutcome {
    return this.attempt(move, (moved) => {
      // Refuses here, and not when saving, what the file cannot store.
      writeArrangement(this.opened, moved.pieces);
      this.done.push(moved);
      this.undone = [];
    });
  }

  /** Gives the summary of the move that was taken back. */
  undo(): string | undefined {
    const step = this.done.pop();
    if (step) this.undone.push(step);
    return step?.summary;
  }

  redo(): string | undefined {
    const step = this.undone.pop();
    if (step) this.done.push(step);
    return step?.summary;
  }

  /** The first save that changes the file puts the old one beside it, under the name that is given back. */
  save(): { backup: string | undefined } {
    const { path } = this.found;
    if (!this.onDisk.equals(this.found.read())) {
      const advice = "Leave the game if it is running, choose Open again, and repeat your moves";
      throw new InputError(`not saved, because another program has changed the file since it was opened. ${advice}.`, {
        file: path,
      });
    }
    const bytes = Buffer.from(writeArrangement(this.opened, this.pieces));
    const reread = readSave(bytes, this.opened.context.format.tables);
    if (reread.faults.length > 0)
      throw problemsError(problemsOf(reread), `not saved, because ${path} would be damaged`);
    if (!bytes.equals(this.onDisk)) {
      this.backup ??= writeBackup(path, this.onDisk);
      writeFileAtomically(path, bytes);
      this.onDisk = bytes;
    }
    return { backup: this.backup };
  }

  private attempt(move: Move, onAllowed: (moved: Moved) => void): MoveOutcome {
    try {
      const moved = applyMove(this.opened, this.pieces, move);
      onAllowed(moved);
      return { isAllowed: true, message: moved.summary, landings: this.view.landingsOf(moved) };
    } catch (error) {
      if (error instanceof Refusal) return { isAllowed: false, message: error.message, landings: [] };
      throw error;
    }
  }
}

/** Never over an earlier backup. */
function writeBackup(file: string, bytes: Uint8Array): string {
  for (let number = 1; ; number++) {
    const name = `${basename(file)}.${number}.bak`;
    const path = confinedPath(dirname(file), name);
    if (exists(path)) continue;
    writeFileAtomically(path, bytes);
    return name;
  }
}
