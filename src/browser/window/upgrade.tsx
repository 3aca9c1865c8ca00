import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { fileNameOf } from "../../formats/paths.js";
import type { UpgradeReport } from "../../operations/upgrade/types.js";
import type { ModStatus } from "../../operations/window/mod-status.js";
import { Verdict } from "./causes.js";
import { useDraft } from "./drafts.js";
import { counted, Dialog, Notes, Press, Problem, sentence, Working } from "./parts.js";
import { call, useAction, useJob, useLive, type Result } from "./server.js";
import { FolderPicker } from "./start/folder-picker.js";

export function Upgrade({ mod }: { mod: ModStatus }): JSX.Element {
  return (
    <main class="narrow">{mod.merge?.kind === "upgrade" ? <UnderWay mod={mod} /> : <Plan root={mod.root} />}</main>
  );
}

function Plan({ root }: { root: string }): JSX.Element {
  const { value: fallback } = useLive(() => call("fallback"));
  const [old, setOld] = useDraft("upgrade", root, "old");
  const [patch, setPatch] = useDraft("upgrade", root, "new");
  const [columnsOnly, setColumnsOnly] = useState(false);
  const preview = useJob<UpgradeReport>();
  const start = useJob<Result<"startUpgrade">>();
  const request = { old, new: patch ?? "", columnsOnly };
  const look = (): void => preview.start((options) => call("previewUpgrade", request, options));
  const isChosen = patch !== undefined && (old ?? fallback?.folder) !== undefined;
  useEffect(() => void (isChosen && look()), [old, patch, columnsOnly, isChosen]);
  const report = isChosen && preview.step === undefined ? preview.value : undefined;

  function begin(): void {
    start.start(async (options) => {
      const started = await call("startUpgrade", { ...request, force: report!.doubts.length > 0 }, options);
      setOld(undefined);
      setPatch(undefined);
      return started;
    });
  }
  return (
    <>
      <h2>Carry the mod to a new patch of the game</h2>
      <p class="quiet">
        d2git merges what the patch changed into your tables, and asks where you both changed one thing. Nothing is
        committed, and you can take it all back.
      </p>
      <PatchFolder
        root={root}
        title="The patch that the mod is built on"
        folder={old ?? fallback?.folder}
        onPick={setOld}
      />
      <PatchFolder root={root} title="The new patch" folder={patch} onPick={setPatch} />
      <p>
        <label>
          <input type="checkbox" checked={columnsOnly} onChange={() => setColumnsOnly(!columnsOnly)} /> Take only the
          new columns, so that the mod loads, and none of the balance changes
        </label>
      </p>
      <Working job={preview} doing="Working out what will happen" again={look} />
      {report && (
        <section aria-label="What will happen">
          <h2>What will happen</h2>
          {report.doubts.map((doubt) => (
            <Problem text={doubt} />
          ))}
          <div class="line">
            <Summary {...report} />
            <button class={report.doubts.length > 0 ? "" : "primary"} onClick={begin}>
              {report.doubts.length > 0 ? "Start all the same" : "Start the upgrade"}
            </button>
          </div>
          <Notes notes={report.notices} />
          <Lists {...report} />
        </section>
      )}
      {start.step === undefined ? (
        <Working job={start} doing="Upgrading" />
      ) : (
        <Dialog title="Upgrading" onClose={start.cancel}>
          <Working job={start} doing="Merging" />
          <p class="quiet">If you cancel, the mod is left as it was.</p>
        </Dialog>
      )}
      {start.value?.isUnchanged && <p role="status">The mod's files need no change for this patch.</p>}
    </>
  );
}

function PatchFolder(props: {
  root: string;
  title: string;
  folder: string | undefined;
  onPick(folder: string): void;
}): JSX.Element {
  const { root, title, folder, onPick } = props;
  const [isChoosing, setChoosing] = useState(false);
  async function pick(typed: string): Promise<void> {
    onPick(await call("gameFolder", { folder: typed }));
    setChoosing(false);
  }
  return (
    <article class="line" aria-label={title}>
      <div>
        {title}
        <br />
        <small>{folder ?? "Choose the folder with that patch's own files, taken out of the game."}</small>
      </div>
      <button class={folder ? "" : "primary"} onClick={() => setChoosing(true)}>
        {folder ? "Choose another…" : "Choose…"}
      </button>
      {isChoosing && (
        <Dialog title={title} onClose={() => setChoosing(false)}>
          <FolderPicker purpose={title} verb="Use this folder" startAt={`${root}/..`} onPick={pick} />
        </Dialog>
      )}
    </article>
  );
}

function Summary({ old, new: patch, files }: UpgradeReport): JSX.Element {
  const asking = files.filter(({ questions }) => questions > 0);
  const count = asking.reduce((sum, { questions }) => sum + questions, 0);
  return (
    <p>
      From <b>{old}</b> to <b>{patch}</b>: {counted(files.length, "file")} to merge, and{" "}
      <b>{count > 0 ? counted(count, "question") : "no question"}</b> for you.
      <br />
      <small>{asking.map(({ path, questions }) => `${fileNameOf(path)}\u00a0${questions}`).join(" · ")}</small>
    </p>
  );
}

function Lists({ steps = [], saves, toDo }: Pick<UpgradeReport, "saves" | "toDo"> & { steps?: string[] }): JSX.Element {
  const lists = {
    "Besides merging": steps,
    "What existing saves will feel":
      saves.length > 0 ? saves : ["Nothing: what they store keeps its numbers, codes and sizes."],
    "What only you can do": toDo,
  };
  return (
    <>
      {Object.entries(lists).map(
        ([heading, points]) =>
          points.length > 0 && (
            <>
              <h4>{heading}</h4>
              <ul class="points">
                {points.map((point) => (
                  <li>{sentence(point)}</li>
                ))}
              </ul>
            </>
          ),
      )}
    </>
  );
}

/** Of the upgrade that is under way. */
export function SavesAndChores(): JSX.Element {
  const { value, error } = useLive(() => call("upgradeUnderWay"));
  return value ? <Lists saves={value.saves} toDo={value.toDo} /> : <Problem text={error} />;
}

function UnderWay({ mod }: { mod: ModStatus }): JSX.Element {
  const action = useAction();
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <h2>An upgrade is under way</h2>
      <div class="line">
        <p class="quiet">Nothing is committed yet.</p>
        <button onClick={() => setAsking(true)}>Take it all back…</button>
      </div>
      <SavesAndChores />
      <h2>What is left to mend</h2>
      {mod.hasConflicts ? <p class="quiet">That shows here once the answers are written.</p> : <Verdict />}
      {isAsking && (
        <Dialog title="Take the upgrade back" onClose={() => setAsking(false)}>
          <p>The tables and strings become what they are in the last commit. History keeps them as they are now.</p>
          <Press action={action} does={() => call("takeUpgradeBack")}>
            Take it all back
          </Press>
          <Problem text={action.error} />
        </Dialog>
      )}
    </>
  );
}
