// The end of a merge, and what was done in it without asking.
import type { JSX } from "preact";
import type { MergeScreen } from "../../../operations/window/settlement.js";
import { groupBy } from "../../../util/group-by.js";
import { Notes, Press, Problem, Some } from "../parts.js";
import { call, useAction, useLoaded } from "../server.js";
import { SavesAndChores } from "../upgrade.js";

export function Finished({ screen: { version, isDue, route } }: { screen: MergeScreen }): JSX.Element {
  const action = useAction();
  return (
    <>
      <h2>No question is left</h2>
      <p class="quiet">{route.headline}</p>
      {isDue && (
        <>
          <p>Where the merge gave rows or strings new numbers, d2git still has to mend what refers to them.</p>
          <Press action={action} class="primary" does={() => call("applyAnswers", { version })}>
            {action.isBusy ? "Mending…" : "Finish the merge"}
          </Press>
          <Problem text={action.error} />
        </>
      )}
      {route.kind === "upgrade" && <SavesAndChores />}
      <h2>Merged without asking</h2>
      <MergeNotes version={version} />
    </>
  );
}

export function MergeNotes({ version }: { version: number }): JSX.Element {
  const { value, error } = useLoaded(() => call("mergeNotes"), version, { isSlow: true });
  if (!value) return error ? <Problem text={error} /> : <p class="quiet">Looking through the merge…</p>;
  const { combined, notes } = value;
  return (
    <>
      <p>
        What only one side changed needs no question.
        {combined.length > 0 && ` Both sides edited ${combined.join(", ")}, which d2git merges cell by cell.`}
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
