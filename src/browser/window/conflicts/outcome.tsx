// The end of a merge: what was done without asking, and what to press next.
import type { JSX } from "preact";
import type { MergeSummary } from "../../../operations/window/settlement.js";
import { groupBy } from "../../../util/group-by.js";
import { Notes, Problem, Some } from "../parts.js";
import { call, useLoaded } from "../server.js";
import type { Settling } from "./settling.js";

const COMMIT = ["Commit", "git commit"] as const;

/** The button in GitHub Desktop, and the command. After a stash there is nothing to press. */
const NEXT_STEP: Partial<Record<MergeSummary["kind"], readonly [string, string]>> = {
  merge: ["Continue merge", "git commit"],
  rebase: ["Continue rebase", "git rebase --continue"],
  "cherry-pick": ["Continue cherry-pick", "git cherry-pick --continue"],
  revert: ["Commit", "git revert --continue"],
  squash: COMMIT,
  upgrade: COMMIT,
  committed: COMMIT,
};

export function Finished({ settling, merge }: { settling: Settling; merge: MergeSummary }): JSX.Element {
  const [button, command] = NEXT_STEP[merge.kind] ?? [];
  if (!merge.isFinished) {
    return (
      <>
        <h2>No dispute is left</h2>
        <p>One step remains: where the merge gave rows or strings new numbers, d2git mends what refers to them.</p>
        <button class="primary" disabled={settling.isWriting} onClick={() => settling.apply()}>
          Finish the merge <kbd>Ctrl+Enter</kbd>
        </button>
      </>
    );
  }
  return (
    <>
      <h2>Everything is settled</h2>
      <article class="next" aria-live="polite">
        {button ? (
          <>
            <p>
              Go back to GitHub Desktop, and press <b>{button}</b>.
            </p>
            <p class="quiet">
              In a terminal, that is <code>{command}</code>. <a href="#changes">Changes</a> shows the result first.
            </p>
          </>
        ) : (
          <p>Go back to your git client. The result is among your changes, to commit when you are ready.</p>
        )}
      </article>
      <h2>Merged without asking</h2>
      <MergeNotes {...merge} />
    </>
  );
}

export function MergeNotes({ version, names }: MergeSummary): JSX.Element {
  const { value, error } = useLoaded(() => call("mergeNotes"), version);
  if (!value) return error ? <Problem text={error} /> : <p class="quiet">Looking through the merge…</p>;
  const { combined, notes } = value;
  return (
    <>
      <p>
        What only one side changed needs no question.
        {combined.length > 0 && ` Both sides edited ${combined.join(", ")}, which d2git merges cell by cell.`}
        {notes.length > 0 && ` Below, ours is ${names.ours} and theirs is ${names.theirs}.`}
      </p>
      {[...groupBy(notes, ({ path }) => path)].map(([path, inFile]) => (
        <div key={path}>
          <h4>{path}</h4>
          <Some of={inFile} step={8}>
            {(some) => <Notes notes={some.map(({ text }) => text)} />}
          </Some>
        </div>
      ))}
    </>
  );
}
