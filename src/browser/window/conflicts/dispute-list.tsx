import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Version, Versions } from "../../../merge/versions.js";
import type { Answer } from "../../../operations/resolve/types.js";
import type { ShownDispute } from "../../../operations/window/shown-dispute.js";
import { Value } from "../parts.js";
import type { Settling } from "./settling.js";

const ITEM_PIXELS = 50;
const ITEMS_DRAWN = 60;
const ITEMS_ABOVE = 10;

/** Draws only what is in sight, since one file can have thousands. */
export function DisputeList({ settling, names }: { settling: Settling; names: Versions<string> }): JSX.Element {
  const { disputes, answers, at } = settling;
  const list = useRef<HTMLDivElement>(null);
  const [scrolled, setScrolled] = useState(0);
  useLayoutEffect(() => {
    const { scrollTop, clientHeight } = list.current!;
    const top = Math.min((at - 1) * ITEM_PIXELS, Math.max(scrollTop, (at + 2) * ITEM_PIXELS - clientHeight));
    list.current!.scrollTop = top;
    setScrolled(list.current!.scrollTop);
  }, [at, disputes]);

  const start = Math.max(0, Math.floor(scrolled / ITEM_PIXELS) - ITEMS_ABOVE);
  return (
    <div class="disputes" ref={list} onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}>
      <div
        role="listbox"
        aria-label="Disputes"
        style={{ height: `${disputes.length * ITEM_PIXELS}px`, paddingTop: `${start * ITEM_PIXELS}px` }}
      >
        {disputes.slice(start, start + ITEMS_DRAWN).map((dispute, nth) => (
          <div
            key={dispute.id}
            role="option"
            aria-selected={start + nth === at}
            style={{ height: `${ITEM_PIXELS}px` }}
            onClick={() => settling.select(start + nth)}
          >
            <div>{dispute.title}</div>
            <State dispute={dispute} answer={answers[start + nth]} names={names} />
          </div>
        ))}
      </div>
    </div>
  );
}

function State({
  dispute: { values },
  answer,
  names,
}: {
  dispute: ShownDispute;
  answer: Answer | null | undefined;
  names: Versions<string>;
}): JSX.Element {
  if (!answer) {
    return (
      <div class="quiet">
        <Value text={values.ours} /> or <Value text={values.theirs} />
      </div>
    );
  }
  const isTyped = typeof answer !== "string";
  return (
    <div class={isTyped ? "typed" : answer}>
      ✓ <Value text={isTyped ? answer.typed : values[answer as Version]} /> (
      {isTyped ? "typed" : names[answer as Version]})
    </div>
  );
}
