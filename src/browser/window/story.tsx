// The commits that changed a row, or one of its cells.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { CommitInfo, Step } from "../../diff/story/story.js";
import type { CallOptions } from "../served/client.js";
import { Change, counted, Notes, Press, Problem, Some, Value, Working } from "./parts.js";
import { useAction, useJob, type Result } from "./server.js";

interface Props {
  load(options: CallOptions): Promise<Result<"cellHistory">>;
  onRestore?: (commit: CommitInfo) => Promise<unknown>;
}

const EDITS_SHOWN = 8;

export function Story({ load, onRestore }: Props): JSX.Element {
  const job = useJob<Result<"cellHistory">>();
  const action = useAction();
  useEffect(() => job.start(load), []);
  const { chapters = [], column, notices = [] } = job.value ?? {};
  return (
    <>
      <Working job={job} doing="Reading the history" again={() => job.start(load)} />
      <Problem text={action.error} />
      <Some of={chapters} step={15}>
        {(some) => (
          <table class="story">
            {some.map(({ commit, steps }) => (
              <tr>
                <td>
                  {commit.subject}
                  <br />
                  <small>
                    {commit.date} · {commit.author}
                  </small>
                </td>
                <td>
                  {steps.map((step) => (
                    <Deed {...step} isOfCell={column !== undefined} />
                  ))}
                </td>
                <td>
                  {onRestore && steps.every(({ row }) => row !== "removed") && (
                    <Press action={action} does={() => onRestore(commit)}>
                      Restore this version
                    </Press>
                  )}
                </td>
              </tr>
            ))}
          </table>
        )}
      </Some>
      <Notes notes={notices} />
    </>
  );
}

function Deed({ row, edits, dropped, isOfCell }: Step & { isOfCell: boolean }): JSX.Element {
  return (
    <div>
      {row === "removed" && <del>Row removed</del>}
      {row === "added" && (
        <ins>
          Row added
          {isOfCell && (
            <>
              , with <Value text={edits[0]?.after ?? ""} />
            </>
          )}
        </ins>
      )}
      {!row &&
        edits.slice(0, EDITS_SHOWN).map((edit) => (
          <div>
            {!isOfCell && <small>{edit.column}</small>} <Change {...edit} />
          </div>
        ))}
      {!row && edits.length > EDITS_SHOWN && <small>and {counted(edits.length - EDITS_SHOWN, "more cell")}</small>}
      {dropped && <Notes notes={[`this merge dropped the edit of "${dropped.subject}"`]} />}
    </div>
  );
}
