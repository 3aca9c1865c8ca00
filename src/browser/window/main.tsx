import { render, type JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ModStatus } from "../../operations/window/mod-status.js";
import { SERVER_GONE, stayConnected } from "../served/client.js";
import { Changes } from "./changes/changes.js";
import { Conflicts } from "./conflicts/conflicts.js";
import { loadDrafts } from "./drafts.js";
import { ignoreRepeatedPresses, keepFocusNearby } from "./hands.js";
import { History, LastDeed } from "./history.js";
import { LookUp } from "./look-up/look-up.js";
import { NextStep } from "./next-step.js";
import { Problem } from "./parts.js";
import { PatchNotes } from "./patch-notes.js";
import { Problems } from "./problems.js";
import { call, Revision, useLoaded } from "./server.js";
import { ChooseMod } from "./start/choose-mod.js";
import { Start } from "./start/start.js";
import { Upgrade } from "./upgrade.js";

const VIEWS = {
  changes: ["Changes", Changes],
  conflicts: ["Conflicts", Conflicts],
  problems: ["Problems", Problems],
  "look-up": ["Look up", LookUp],
  upgrade: ["Upgrade", Upgrade],
  notes: ["Patch notes", PatchNotes],
  history: ["History", History],
  start: ["Setup", Start],
} satisfies Record<string, [label: string, (props: { mod: ModStatus }) => JSX.Element]>;
type View = keyof typeof VIEWS;

function Window(): JSX.Element {
  const [revision, setRevision] = useState(0);
  const [isConnected, setConnected] = useState(true);
  useEffect(() => {
    const refresh = (): void => setRevision((count) => count + 1);
    stayConnected(refresh, (isBack) => {
      setConnected(isBack);
      // No change was heard of before this.
      if (isBack) refresh();
    });
  }, []);
  const { value: status, error } = useLoaded(() => call("status"), revision);
  const problem = isConnected ? error : SERVER_GONE;
  return (
    <Revision.Provider value={revision}>
      {status?.mod ? (
        <Mod key={status.mod.root} mod={status.mod} problem={problem} />
      ) : (
        <>
          <header>
            <span class="home">d2git</span>
          </header>
          <main class="narrow">
            <Problem text={problem} />
            {(status || error) && <ChooseMod title="Choose your mod" />}
          </main>
        </>
      )}
    </Revision.Provider>
  );
}

function Mod({ mod, problem }: { mod: ModStatus; problem: string | undefined }): JSX.Element {
  const view = useView(
    mod.hasConflicts || mod.isForMergetool ? "conflicts" : mod.setup === "current" ? "changes" : "start",
  );
  useEffect(() => void (document.title = `${mod.name} - d2git`), []);
  const [, Shown] = VIEWS[view];
  return (
    <>
      <header>
        <span class="home">{mod.name}</span>
        <nav hidden={mod.isForMergetool}>
          {Object.entries(VIEWS).map(([name, [label]]) => (
            <a href={`#${name}`} aria-current={name === view ? "page" : undefined}>
              {label}
              {name === "conflicts" && mod.hasConflicts && <span class="badge error">to settle</span>}
            </a>
          ))}
        </nav>
        <span class="quiet">{mod.branch && `On ${mod.branch}`}</span>
      </header>
      {problem ? <Problem text={problem} /> : !mod.isForMergetool && <NextStep view={view} />}
      <Shown mod={mod} />
      <LastDeed />
    </>
  );
}

/** The view is kept in the address, so that a reload and the Back button work. */
function useView(first: View): View {
  const named = (): View | undefined => (Object.keys(VIEWS) as View[]).find((name) => location.hash === `#${name}`);
  const [view, setView] = useState(named() ?? first);
  useEffect(() => {
    const follow = (): void => setView(named() ?? first);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return view;
}

ignoreRepeatedPresses();
keepFocusNearby();
void loadDrafts().finally(() => render(<Window />, document.body));
