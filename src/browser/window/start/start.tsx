import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ModStatus } from "../../../operations/window/mod-status.js";
import { Dialog, Notes, Press, Problem } from "../parts.js";
import { call, useAction, useLive, type Result } from "../server.js";
import { ChooseMod } from "./choose-mod.js";
import { FolderPicker } from "./folder-picker.js";

type SetupReport = Result<"setUp">;

/** What each of doctor's parts means to a modder. */
const PARTS: Record<string, string> = {
  config: "Git knows where d2git is",
  attributes: "Git hands every table and string file to d2git",
  diff: "Changes are shown by row and cell",
  textconv: "Past commits are shown that way too",
  merge: "Two people's edits to one row are merged",
  "pre-commit": "A commit that breaks a link is stopped",
  "other routes": "Rebases, cherry-picks and stashes are checked too",
  "pre-merge-commit": "A merge that breaks a link is stopped",
};
const HEADINGS = {
  none: "Set this mod up",
  due: "This version of d2git has more to set up",
  current: "This mod is set up",
};
const STATES = { ok: ["good", "Works"], note: ["warn", "Note"], FAIL: ["error", "Fails"] } as const;

export function Start({ mod }: { mod: ModStatus }): JSX.Element {
  return (
    <main class="narrow">
      <Setup mod={mod} />
      <Fallback root={mod.root} />
      <ChooseMod title="Another mod" />
    </main>
  );
}

function Setup({ mod }: { mod: ModStatus }): JSX.Element {
  const [report, setReport] = useState<SetupReport>();
  const action = useAction();
  const isDone = mod.setup === "current";
  return (
    <section>
      <h2>{HEADINGS[mod.setup]}</h2>
      <p>
        With d2git, git shows changes by row and cell, merges two people's edits to one table, and stops a commit that
        would break the mod. Each person sets their own copy up once. Your tables are not touched.
      </p>
      <div class="line">
        <span class="quiet">{mod.root}</span>
        <Press action={action} class={isDone ? "" : "primary"} does={async () => setReport(await call("setUp"))}>
          {action.isBusy ? "Trying each part…" : isDone ? "Set up and test again" : "Set up"}
        </Press>
      </div>
      <Problem text={action.error} />
      {report && !action.isBusy && <Report {...report} />}
    </section>
  );
}

function Report({ verdicts, uncovered, notices }: SetupReport): JSX.Element {
  const hasFailed = uncovered !== undefined || verdicts.some(({ state }) => state === "FAIL");
  return (
    <article aria-live="polite">
      <h3>{hasFailed ? "Something does not work yet" : "Everything works"}</h3>
      <Problem text={uncovered} />
      <ul class="verdicts">
        {verdicts.map(({ part, state, text, output, mend }) => (
          <li>
            <span class={`badge ${STATES[state][0]}`}>{STATES[state][1]}</span>
            <div>
              {PARTS[part] ?? part}
              {(state !== "ok" || !PARTS[part]) && <Notes notes={mend ? [text, mend] : [text]} />}
              {output && <pre>{output}</pre>}
            </div>
          </li>
        ))}
      </ul>
      <Notes notes={notices} />
    </article>
  );
}

function Fallback({ root }: { root: string }): JSX.Element {
  const { value, error } = useLive(() => call("fallback"));
  const [step, setStep] = useState<"choosing" | "recorded">();
  const removing = useAction();
  async function record(folder: string | undefined): Promise<void> {
    await call("recordFallback", { folder });
    setStep("recorded");
  }
  return (
    <section>
      <h2>The game's own files</h2>
      <p>
        Most mods hold only the files that they change. Show d2git a folder with the game's own tables and strings,
        called the <b>fallback</b>, and it can check every link and word every tooltip. It only reads that folder.
      </p>
      <div class="line">
        <span class="quiet">{value && (value.folder ?? "This mod has no fallback. d2git works without one.")}</span>
        <div class="buttons">
          {value?.folder && (
            <Press action={removing} does={() => record(undefined)}>
              Remove it
            </Press>
          )}
          <button onClick={() => setStep("choosing")}>
            {value?.folder ? "Choose another…" : "Choose the fallback…"}
          </button>
        </div>
      </div>
      <Problem
        text={removing.error ?? error ?? (value?.isMissing ? "That folder is not on this computer." : undefined)}
      />
      {step === "recorded" && value?.folder && (
        <p role="status">
          Recorded in d2git.toml. Commit that file if your teammates keep the folder in the same place.
        </p>
      )}
      {step === "choosing" && (
        <Dialog title="The folder with the game's own files" onClose={() => setStep(undefined)}>
          <FolderPicker purpose="fallback" verb="Use this folder" startAt={`${root}/..`} onPick={record} />
        </Dialog>
      )}
    </section>
  );
}
