import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ModStatus } from "../../../operations/window/mod-status.js";
import { Verdict } from "../causes.js";
import { Dialog, Notes, Problem, Some } from "../parts.js";
import { call, useLive } from "../server.js";
import { Story } from "../story.js";
import { ChangedFile, type CellPlace } from "./changed-file.js";

export function Changes({ mod }: { mod: ModStatus }): JSX.Element {
  return mod.hasConflicts ? (
    <main class="narrow">Once the conflicts are settled, this shows what the result changes.</main>
  ) : (
    <main class="columns findings-first">
      <Edits />
      <section aria-label="Findings">
        <h2>What a commit would bring</h2>
        <Verdict />
      </section>
    </main>
  );
}

function Edits(): JSX.Element {
  const { value: changes, error } = useLive(() => call("changes"));
  const [cell, showHistory] = useState<CellPlace>();
  return (
    <section aria-label="Edits">
      <h2>Since the last commit</h2>
      <Problem text={error} />
      <Notes notes={changes?.notices ?? []} />
      <p class="quiet" hidden={error !== undefined}>
        {changes?.summary ?? "Reading the mod…"}{" "}
        {changes?.files.length === 0 && "Save a table in Excel, and the edit shows here."}
      </p>
      <Some of={changes?.files ?? []} step={25}>
        {(files) =>
          files.map((file, nth) => (
            <ChangedFile key={file.path} file={file} startsOpen={nth < 5} onHistory={showHistory} />
          ))
        }
      </Some>
      {cell && (
        <Dialog title={cell.title} onClose={() => showHistory(undefined)}>
          <Story load={(options) => call("cellHistory", cell, options)} />
        </Dialog>
      )}
    </section>
  );
}
