// All that the window wrote or answered: the latest at the foot of every view, and the whole list in its own.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ShownDeed } from "../../operations/window/history/history.js";
import { useKeys } from "./hands.js";
import { Dialog, More, Notes, Press, Problem, Some } from "./parts.js";
import { call, useAction, useLive } from "./server.js";

const FIRST_DEEDS = 50;

export function History(): JSX.Element {
  const [count, setCount] = useState(FIRST_DEEDS);
  const { value, error } = useLive(() => call("history", { count }), String(count));
  return (
    <main class="narrow">
      <h2>What you did in this window</h2>
      <p class="quiet">
        {value?.total === 0 && "Nothing yet. "}
        Each repair, allowance, put-back and answer is listed here, and stays when you close the window. Undo takes back
        that one step, and keeps whatever else you have edited since.
      </p>
      <Problem text={error} />
      {value?.deeds.map((deed) => (
        <article key={deed.id} class={deed.isUndone ? "line undone" : "line"} aria-label={deed.deed}>
          <div>
            <div class="deed">{deed.deed}</div>
            <small>
              {[new Date(deed.time).toLocaleString(), deed.branch, deed.files, deed.isUndone && "undone"]
                .filter(Boolean)
                .join(" · ")}
            </small>
          </div>
          <Turn deed={deed} />
        </article>
      ))}
      {value && value.total > count && <More left={value.total - count} onClick={() => setCount(count * 4)} />}
    </main>
  );
}

/** Since the last commit, the latest step that was undone, and the latest that was not. */
export function LastDeed(): JSX.Element {
  const { value, isStale } = useLive(() => call("lastDeeds"));
  const { done, undone } = value ?? {};
  return (
    <footer aria-label="Last step" hidden={!done && !undone}>
      {done && (
        <div>
          <span title={done.deed}>{done.deed}</span> <Turn deed={done} isStale={isStale} hasKey />
        </div>
      )}
      {undone && (
        <div class="quiet">
          <span title={undone.deed}>Undone: {undone.deed}</span> <Turn deed={undone} isStale={isStale} />
        </div>
      )}
    </footer>
  );
}

/** Undo, or Redo. While the list is being read again, it could mean a step that is no longer the last. */
function Turn({ deed, isStale, hasKey }: { deed: ShownDeed; isStale?: boolean; hasKey?: boolean }): JSX.Element {
  const action = useAction();
  const [asked, setAsked] = useState<{ deed: ShownDeed; places: string[] }>();
  const [seenError, setSeenError] = useState<string>();
  useKeys(hasKey && !isStale ? { "Ctrl+Z": () => action.run(() => turn(deed)) } : {});

  async function turn(which: ShownDeed, overwriting: string[] = []): Promise<void> {
    setSeenError(undefined);
    const places = await call("turn", { id: which.id, isUndone: which.isUndone, overwriting });
    setAsked(places.length > 0 ? { deed: which, places } : undefined);
  }
  const verb = deed.isUndone ? "Redo" : "Undo";
  return (
    <div class="buttons">
      {deed.whyFinal ? (
        <small>{deed.whyFinal}</small>
      ) : (
        <Press action={{ ...action, isBusy: action.isBusy || isStale === true }} does={() => turn(deed)}>
          {verb} {hasKey && <kbd>Ctrl+Z</kbd>}
        </Press>
      )}
      {action.error !== seenError && action.error && (
        <Dialog title="Nothing was changed" onClose={() => setSeenError(action.error)}>
          <Problem text={action.error} />
        </Dialog>
      )}
      {asked && (
        <Dialog title="You have edited this again since" onClose={() => setAsked(undefined)}>
          <p>This would replace your later edit of:</p>
          <Some of={asked.places} step={10}>
            {(places) => <Notes notes={places} />}
          </Some>
          <p class="quiet">That edit is not lost: the history keeps it, and one more press there brings it back.</p>
          <Press action={action} does={() => turn(asked.deed, asked.places)}>
            {verb} all the same
          </Press>
        </Dialog>
      )}
    </div>
  );
}
