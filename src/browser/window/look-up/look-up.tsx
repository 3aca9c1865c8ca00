import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RowAddress } from "../../../operations/window/look-up.js";
import { useDraft } from "../drafts.js";
import { Problem } from "../parts.js";
import { call, useLive } from "../server.js";
import type { ModStatus } from "../../../operations/window/mod-status.js";
import { RowPage } from "./row-page.js";

const keyOf = ({ table, index }: RowAddress): string => `${table} ${index}`;

export function LookUp({ mod }: { mod: ModStatus }): JSX.Element {
  const [text = "", setText] = useDraft("look up", mod.root);
  const { value: found = [], error, isStale } = useLive(() => call("findRows", { text }), text);
  const [chosen, choose] = useState<RowAddress>();
  const shown = chosen ?? found[0];

  function onKey(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !shown) return;
    event.preventDefault();
    choose(found[found.findIndex((row) => keyOf(row) === keyOf(shown)) + by] ?? shown);
  }
  return (
    <main class="look-up">
      <section aria-label="Search">
        <input
          type="search"
          aria-label="Name"
          placeholder="A name, code, id or string key"
          autofocus
          spellcheck={false}
          value={text}
          onKeyDown={onKey}
          onInput={({ currentTarget }) => {
            setText(currentTarget.value || undefined);
            choose(undefined);
          }}
        />
        <Problem text={error} />
        <nav class="list" aria-label="Rows" hidden={found.length === 0}>
          {found.map((row) => (
            <button key={keyOf(row)} aria-current={shown && keyOf(row) === keyOf(shown)} onClick={() => choose(row)}>
              <span>
                {row.playerName || row.name}
                <br />
                <small>
                  {[
                    row.playerName && row.playerName !== row.name && row.name,
                    row.file,
                    row.isInFallback && "the game's",
                  ]
                    .filter(Boolean)
                    .join(" · ")}
                </small>
              </span>
            </button>
          ))}
        </nav>
      </section>
      {shown ? (
        <RowPage key={keyOf(shown)} address={shown} onFollow={choose} />
      ) : (
        <p class="quiet">
          {text === ""
            ? "Find an item, a skill, a monster or any other row, by what a player or a table calls it."
            : isStale
              ? "Looking…"
              : "No row has such a name."}
        </p>
      )}
    </main>
  );
}
