import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ModStatus } from "../../../operations/window/mod-status.js";
import type { MergeScreen, Place } from "../../../operations/window/settlement.js";
import { draftsUnder } from "../drafts.js";
import { useKeys } from "../hands.js";
import { counted, Dialog, Problem, Working } from "../parts.js";
import { call, useJob, useLive, useLoaded } from "../server.js";
import { Finished, MergeNotes } from "./outcome.js";
import { QuestionList } from "./question-list.js";
import { QuestionView } from "./question-view.js";

export function Conflicts({ mod }: { mod: ModStatus }): JSX.Element {
  const [place, goTo] = useState<Partial<Place>>({});
  const { value, error } = useLive(
    async () => ({ place, screen: await call("conflicts", place) }),
    JSON.stringify(place),
  );
  const screen = value?.screen;
  if (screen && screen.files.length > 0) {
    return (
      <Questions
        {...{ mod, screen, goTo, error }}
        isMoving={JSON.stringify(value.place) !== JSON.stringify(place)}
        place={place}
      />
    );
  }
  return (
    <main class="narrow">
      <Problem text={error} />
      {screen === undefined && !error && <p class="quiet">Finding the first question…</p>}
      {screen !== undefined && mod.isForMergetool && <h2>This file is settled. Close this page, and git goes on.</h2>}
      {screen === null && !mod.isForMergetool && (
        <>
          <h2>No conflicts</h2>
          <p class="quiet">When a merge, a pull, a rebase or an upgrade stops on a conflict, you settle it here.</p>
        </>
      )}
      {screen && !mod.isForMergetool && <Finished screen={screen} />}
    </main>
  );
}

interface Props {
  mod: ModStatus;
  screen: MergeScreen;
  place: Partial<Place>;
  goTo(place: Partial<Place>): void;
  /** Another question is about to be shown. */
  isMoving: boolean;
  error: string | undefined;
}

function Questions({ mod, screen, place, goTo, isMoving, error }: Props): JSX.Element {
  const [showsNotes, setShowsNotes] = useState(false);
  const writing = useJob<void>();
  const { files, route, version, unread } = screen;
  const file = screen.file!;
  const open = files.reduce((sum, each) => sum + each.open, 0);
  const ready = files.filter((each) => each.open === 0 && !each.isEdited);
  const isAll = ready.length === files.length && unread === 0;
  const drafts = ["answer", mod.root, screen.id];

  const takenBackBefore = useRef(screen.takenBack?.time);
  useLayoutEffect(() => {
    const { path, id, time } = screen.takenBack ?? {};
    if (path && id && time !== takenBackBefore.current) goTo({ path, id });
  }, [screen.takenBack?.time]);

  /** `replacing` names a file whose edits by hand are dropped. */
  function write(replacing?: string): void {
    if (writing.step !== undefined) return;
    writing.start(async (options) => {
      const paths = replacing ? [replacing] : ready.map(({ path }) => path);
      for (const draft of paths.flatMap((path) => draftsUnder(...drafts, path))) {
        const [path, id] = draft.slice(drafts.length) as [string, string];
        if ((await call("conflicts", { path, id }))?.question?.id !== id) continue;
        goTo({ path, id });
        throw new Error(
          "Nothing was written: you typed a value here, and have not used it. Use it or discard it first.",
        );
      }
      await (replacing
        ? call("replaceByAnswers", { version, path: replacing })
        : call("applyAnswers", { version }, options));
    });
  }
  const moveFile = (by: number) => () => {
    const at = files.findIndex(({ path }) => path === (place.path ?? file.path));
    if (files[at + by]) goTo({ path: files[at + by]!.path });
  };
  useKeys({
    ArrowLeft: moveFile(-1),
    ArrowRight: moveFile(1),
    "Ctrl+Enter": () => ready.length > 0 && write(),
  });

  return (
    <main class="conflicts">
      <div class="line">
        <p role="status">
          {route.headline}{" "}
          {route.replaying &&
            `It is at "${route.replaying.title}", with ${counted(route.replaying.remaining, "commit")} to come. `}
          <b>
            {open > 0
              ? `${counted(open, "question")} ${unread > 0 ? "so far" : "left"}.`
              : unread === 0 && "Every question has an answer."}
          </b>
        </p>
        <div class="buttons">
          <button hidden={unread > 0} onClick={() => setShowsNotes(true)}>
            Merged without asking…
          </button>
          {ready.length > 0 && (
            <button class={isAll ? "primary" : ""} onClick={() => write()}>
              {isAll ? "Write the answers" : `Write ${counted(ready.length, "finished file")}`} <kbd>Ctrl+Enter</kbd>
            </button>
          )}
        </div>
      </div>
      <div class="files">
        <nav class="list" aria-label="Files">
          {files.map(({ path, name, open, isEdited }) => (
            <button key={path} title={path} aria-current={path === file.path} onClick={() => goTo({ path })}>
              <span>{name}</span>
              <span class={`badge ${open > 0 ? "" : isEdited ? "warn" : "good"}`}>
                {open > 0 ? open : isEdited ? "edited" : "✓"}
              </span>
            </button>
          ))}
        </nav>
        {unread > 0 && <Reading read={files.length} unread={unread} />}
      </div>
      <QuestionList key={file.path} screen={screen} wanted={place.id} goTo={goTo} />
      <QuestionView {...{ screen, goTo, isMoving, drafts, write }} error={writing.error ?? error} />
      <p class="keys quiet">
        <kbd>↑</kbd> <kbd>↓</kbd> question · <kbd>←</kbd> <kbd>→</kbd> file · <kbd>N</kbd> next without an answer ·
        Answers are kept if you close this page. No table changes until you write them.
      </p>
      {writing.step !== undefined && (
        <Dialog title="Writing the answers" onClose={writing.cancel}>
          <Working job={writing} doing="Writing" />
          <p class="quiet">If you cancel, the files that are written stay so, and the other answers are kept.</p>
        </Dialog>
      )}
      {showsNotes && (
        <Dialog title="Merged without asking" onClose={() => setShowsNotes(false)}>
          <MergeNotes version={version} />
        </Dialog>
      )}
    </main>
  );
}

/** Has the other files read, between a person's own steps. */
function Reading({ read, unread }: { read: number; unread: number }): JSX.Element {
  const [isPaused, setPaused] = useState(false);
  const load = async (): Promise<unknown> => isPaused || call("readMoreConflicts");
  const { error } = useLoaded(load, `${unread} ${isPaused}`, { isSlow: true });
  return (
    <div role="status">
      <small>{counted(unread, "more file")} to read</small>
      <div class="line">
        <progress aria-label="Files read" value={read} max={read + unread} />
        <button onClick={() => setPaused(!isPaused)}>{isPaused ? "Go on" : "Stop"}</button>
      </div>
      <Problem text={error} />
    </div>
  );
}
