import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { EditedFile, EditedRow, ShownEntry } from "../../../operations/window/edits.js";
import { Change, counted, More, Notes, PartOfRow, Press, Problem, sentence, Some, Tooltip } from "../parts.js";
import { call, useAction, useLive } from "../server.js";

/** Row and column are indexes in the last commit. */
export interface CellPlace {
  path: string;
  row: number;
  column: number;
  title: string;
}

interface Props {
  file: EditedFile;
  onHistory(place: CellPlace): void;
}

const FIRST_ENTRIES = 20;
const PUT_BACK = { added: "Delete the file", removed: "Bring the file back", changed: "Put the file back" };

export function ChangedFile({ startsOpen, ...props }: Props & { startsOpen: boolean }): JSX.Element {
  const { name, path, status, rowCount, entryCount, notes, lines } = props.file;
  const [isOpen, setOpen] = useState(startsOpen);
  const action = useAction();
  return (
    <details class="file" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary title={path}>
        <b>{name}</b> {status !== "changed" && <span class={`badge ${status}`}>{status}</span>}{" "}
        {rowCount > 0 && <span class="quiet">{counted(rowCount, "row")}</span>}
        <Press action={action} class="link" does={() => call("putBack", { path })}>
          {PUT_BACK[status]}
        </Press>
      </summary>
      <Problem text={action.error} />
      <Notes notes={notes} />
      {isOpen && lines.length > 0 && (
        <Some of={lines} step={20}>
          {(some) => <pre>{some.map(asLine)}</pre>}
        </Some>
      )}
      {isOpen && entryCount > 0 && <Entries {...props} />}
    </details>
  );
}

function asLine(line: string): JSX.Element {
  const text = `${line}\n`;
  return line.startsWith("+") ? <ins>{text}</ins> : line.startsWith("-") ? <del>{text}</del> : <>{text}</>;
}

function Entries({ file, onHistory }: Props): JSX.Element {
  const [count, setCount] = useState(FIRST_ENTRIES);
  const { value, error } = useLive(() => call("editEntries", { path: file.path, count }), String(count));
  return (
    <>
      <Problem text={error} />
      {value?.map((entry) =>
        entry.titles.length > 0 ? (
          <ManyRows key={entry.titles.join()} entry={entry} />
        ) : (
          <OneRow key={`${entry.rows[0]!.from} ${entry.rows[0]!.to}`} entry={entry} onHistory={onHistory} />
        ),
      )}
      {file.entryCount > count && <More left={file.entryCount - count} onClick={() => setCount(count * 4)} />}
    </>
  );
}

function ManyRows({ entry: { titles, button, edit, rows, rowCount } }: { entry: ShownEntry }): JSX.Element {
  const action = useAction();
  const [isOpen, setOpen] = useState(false);
  return (
    <article aria-label={titles[0]}>
      <div class="line">
        <h3>{titles[0]}</h3>
        <Press action={action} does={() => call("putBack", edit)}>
          {button}
        </Press>
      </div>
      <Notes notes={titles.slice(1).map(sentence)} />
      <Problem text={action.error} />
      <details hidden={rows.length === 0} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>{rowCount > rows.length ? `The first ${rows.length} rows` : "The rows"}</summary>
        <table class="edited">{isOpen && rows.map((row) => <RowInBrief row={row} />)}</table>
      </details>
    </article>
  );
}

function RowInBrief({ row: { name, place, cells } }: { row: EditedRow }): JSX.Element {
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>
        {cells.map((cell) => (
          <div>
            {cells.length > 1 && <small>{cell.name}</small>} <Change {...cell} />
          </div>
        ))}
      </td>
      <td>
        <small>{place}</small>
      </td>
    </tr>
  );
}

function OneRow({ entry, onHistory }: { entry: ShownEntry } & Pick<Props, "onHistory">): JSX.Element {
  const action = useAction();
  const { edit, tooltips } = entry;
  const { from, name, place, status, cells } = entry.rows[0]!;
  const { path } = edit;
  return (
    <article aria-label={name}>
      <div class="line">
        <h3>
          {name} {status !== "changed" && <span class={`badge ${status}`}>{status}</span>} <small>{place}</small>
        </h3>
        <Press action={action} does={() => call("putBack", edit)}>
          {entry.button}
        </Press>
      </div>
      <Problem text={action.error} />
      {status === "added" || status === "removed" ? (
        <PartOfRow most={16} cells={cells.map((cell) => ({ column: cell.name, value: cell.before || cell.after }))} />
      ) : (
        <table class="edited">
          {cells.map(({ oldColumn, name: column, before, after }) => (
            <tr key={column}>
              <th scope="row">{column}</th>
              <td>
                <Change before={before} after={after} />
              </td>
              <td>
                <button
                  aria-label={`History of ${column}`}
                  hidden={oldColumn < 0}
                  onClick={() => onHistory({ path, row: from, column: oldColumn, title: `${name} › ${column}` })}
                >
                  History
                </button>{" "}
                {cells.length > 1 && (
                  <Press
                    action={action}
                    label={`Put back ${column}`}
                    does={() => call("putBack", { path, entry: { ...edit.entry!, column } })}
                  >
                    Put back
                  </Press>
                )}
              </td>
            </tr>
          ))}
        </table>
      )}
      <div class="tooltips">
        {(["before", "after"] as const).map(
          (side) =>
            tooltips[side] && (
              <figure>
                <figcaption>{side === "before" ? "Before" : "After"}</figcaption>
                <Tooltip lines={tooltips[side]} unlike={tooltips[side === "before" ? "after" : "before"]} />
              </figure>
            ),
        )}
      </div>
    </article>
  );
}
