import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { DIFFICULTIES, type Difficulty } from "../../../game/drops.js";
import type { RowAddress } from "../../../operations/window/look-up.js";
import { Notes, NumberField, Problem, sentence, Some } from "../parts.js";
import { call, useLive } from "../server.js";

export function Drops({ address }: { address: RowAddress }): JSX.Element {
  const [party, setParty] = useState({ difficulty: "hell" as Difficulty, players: 1, magicFind: 0 });
  const [filter, setFilter] = useState("");
  const { value, error } = useLive(() => call("drops", { ...address, ...party }), JSON.stringify(party));
  const drops = value?.drops.filter(({ name, quality }) => `${quality} ${name}`.toLowerCase().includes(filter)) ?? [];
  return (
    <>
      <div class="fields">
        <select
          aria-label="Difficulty"
          value={party.difficulty}
          onChange={({ currentTarget }) => setParty({ ...party, difficulty: currentTarget.value as Difficulty })}
        >
          {DIFFICULTIES.map((name) => (
            <option value={name}>{sentence(`${name} `)}</option>
          ))}
        </select>
        <NumberField
          label="Players"
          value={party.players}
          min={1}
          max={8}
          onChange={(players) => setParty({ ...party, players })}
        />
        <NumberField
          label="Magic find"
          value={party.magicFind}
          min={0}
          max={9999}
          onChange={(magicFind) => setParty({ ...party, magicFind })}
        />
        <input
          type="search"
          aria-label="Only these drops"
          placeholder="Only…"
          onInput={({ currentTarget }) => setFilter(currentTarget.value.toLowerCase())}
        />
      </div>
      <Problem text={error} />
      <Notes notes={value?.notices ?? []} />
      {!error && drops.length === 0 && (
        <p class="quiet">{value ? "It drops nothing of the kind." : "Working it out…"}</p>
      )}
      <Some of={drops} step={40}>
        {(some) => (
          <table>
            {some.map(({ name, quality, chance }) => (
              <tr>
                <td>
                  {name} {quality !== "any" && <small>{quality}</small>}
                </td>
                <td>{chance}</td>
              </tr>
            ))}
          </table>
        )}
      </Some>
    </>
  );
}
