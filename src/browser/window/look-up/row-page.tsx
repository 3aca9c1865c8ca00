import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { fileNameOf } from "../../../formats/paths.js";
import type { RowAddress } from "../../../operations/window/look-up.js";
import { Cells, Change, counted, NumberField, Problem, Some, Tooltip, Value } from "../parts.js";
import { call, useLive } from "../server.js";
import { Story } from "../story.js";
import { Drops } from "./drops.js";

interface Props {
  address: RowAddress;
  onFollow(address: RowAddress): void;
}

export function RowPage({ address, onFollow }: Props): JSX.Element {
  const [level, setLevel] = useState(1);
  const { value: row, error } = useLive(() => call("row", { ...address, level }), String(level));
  const [tab, setTab] = useState("Cells");
  if (!row || error)
    return <section>{error ? <Problem text={error} /> : <p class="quiet">Reading the row…</p>}</section>;
  const tabs: Record<string, JSX.Element | false> = {
    Cells: <Cells cells={row.cells} />,
    "Used by": <Uses address={address} onFollow={onFollow} />,
    History: row.isInFallback ? (
      false
    ) : (
      <Story
        load={(options) => call("rowHistory", address, options)}
        onRestore={({ id, subject }) => call("restoreRow", { ...address, commit: id, subject })}
      />
    ),
    "Against the game": !row.isInFallback && <AgainstGame address={address} />,
    Drops: row.canDrop && <Drops address={address} />,
  };
  return (
    <section aria-label="Row">
      <h2>
        {row.playerName || row.name}{" "}
        <small title={row.path}>
          {row.isInFallback && "the game's "}
          {fileNameOf(row.path)}, line {row.line}
        </small>
      </h2>
      <div class="row-page">
        <div>
          <div class="chips">
            {Object.keys(tabs).map(
              (name) =>
                tabs[name] && (
                  <button aria-pressed={name === tab} onClick={() => setTab(name)}>
                    {name}
                  </button>
                ),
            )}
          </div>
          {tabs[tab]}
        </div>
        {row.tooltip && (
          <div>
            {row.table === "skills" && (
              <div class="fields">
                <NumberField label="Skill level" value={level} min={1} max={99} onChange={setLevel} />
              </div>
            )}
            <Tooltip lines={row.tooltip} />
          </div>
        )}
      </div>
    </section>
  );
}

function Uses({ address, onFollow }: Props): JSX.Element {
  const { value: uses, error } = useLive(() => call("uses", address));
  if (!uses) return error ? <Problem text={error} /> : <p class="quiet">Looking through every table…</p>;
  return (
    <>
      <p class="quiet">
        {uses.length > 0 ? `Used in ${counted(uses.length, "cell")}.` : "No cell refers to this row."}
      </p>
      <Some of={uses} step={40}>
        {(some) => (
          <table>
            {some.map(({ file, line, row, column, value, by, isInFallback, address: user }) => (
              <tr>
                <td>
                  {user ? (
                    <button class="link name" onClick={() => onFollow(user)}>
                      {row || "(no name)"}
                    </button>
                  ) : (
                    row
                  )}
                  <br />
                  <small title={file}>
                    {isInFallback && "the game's "}
                    {fileNameOf(file)}, line {line}
                  </small>
                </td>
                <td>
                  <small>
                    {column}
                    {by === "number" && ", by its number"}
                  </small>{" "}
                  <Value text={value} />
                </td>
              </tr>
            ))}
          </table>
        )}
      </Some>
    </>
  );
}

function AgainstGame({ address }: Pick<Props, "address">): JSX.Element {
  const { value, error } = useLive(() => call("againstGame", address));
  if (!value) return error ? <Problem text={error} /> : <p class="quiet">Comparing…</p>;
  const words = {
    same: "It is as the game has it.",
    added: "The game has no such row: it is the mod's own.",
    changed: "From the game's value to the mod's:",
    "no fallback": (
      <>
        To compare, d2git needs the game's own files. Choose them under <a href="#start">Setup</a>.
      </>
    ),
  };
  return (
    <>
      <p class="quiet">{words[value.status]}</p>
      <table class="edited" hidden={value.status !== "changed"}>
        {value.cells.map((cell) => (
          <tr>
            <th scope="row">{cell.column}</th>
            <td>
              <Change {...cell} />
            </td>
            <td />
          </tr>
        ))}
      </table>
    </>
  );
}
