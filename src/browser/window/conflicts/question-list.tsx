import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Answer } from "../../../operations/resolve/types.js";
import type { ListedQuestion } from "../../../operations/window/questions.js";
import type { MergeScreen, Place } from "../../../operations/window/settlement.js";
import { useKeys } from "../hands.js";
import { Value } from "../parts.js";
import { call, useLoaded } from "../server.js";

const ITEM_PIXELS = 50;
const ITEMS_DRAWN = 60;
const ITEMS_ABOVE = 10;
const PAGE = 10;

interface Props {
  screen: MergeScreen;
  /** The question that is on its way. */
  wanted: string | undefined;
  goTo(place: Partial<Place>): void;
}

/** Draws only what is in sight, since one file can have thousands. A group is open while one of its disputes is shown. */
export function QuestionList({ screen, wanted, goTo }: Props): JSX.Element {
  const { question, answers, version } = screen;
  const { path } = screen.file!;
  const { value: questions } = useLoaded(() => call("questions", { path }), version);
  const opened = question?.group?.id === question?.id ? undefined : question?.group?.id;
  const items = useMemo(
    () => questions?.flatMap((each) => (each.id === opened ? [each, ...each.members!] : [each])) ?? [],
    [questions, opened],
  );
  const indexOf = (id: string | undefined): number => items.findIndex((item) => item.id === id);
  const at = indexOf(wanted) >= 0 ? indexOf(wanted) : indexOf(question?.id);

  const list = useRef<HTMLDivElement>(null);
  const [scrolled, setScrolled] = useState(0);
  useLayoutEffect(() => {
    const { scrollTop, clientHeight } = list.current!;
    list.current!.scrollTop = Math.min(
      (at - 1) * ITEM_PIXELS,
      Math.max(scrollTop, (at + 2) * ITEM_PIXELS - clientHeight),
    );
    setScrolled(list.current!.scrollTop);
  }, [at, items]);

  const select = (item: ListedQuestion | undefined): void => item && goTo({ path, id: item.id });
  const move = (by: number) => () => select(items[Math.max(0, Math.min(at + by, items.length - 1))]);
  const isOpen = (item: ListedQuestion): boolean => (item.members ?? [item]).some(({ id }) => !answers[id]);
  useKeys({
    ...{ ArrowUp: move(-1), ArrowDown: move(1), PageUp: move(-PAGE), PageDown: move(PAGE) },
    ...{ Home: move(-Infinity), End: move(Infinity) },
    N() {
      const next = [...items.slice(at + 1), ...items].find(isOpen);
      if (next) select(next);
      else goTo({});
    },
  });

  const start = Math.max(0, Math.floor(scrolled / ITEM_PIXELS) - ITEMS_ABOVE);
  const members = new Set(items.find(({ id }) => id === opened)?.members);
  return (
    <div class="disputes" ref={list} onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}>
      <div
        role="listbox"
        aria-label="Questions"
        style={{ height: `${items.length * ITEM_PIXELS}px`, paddingTop: `${start * ITEM_PIXELS}px` }}
      >
        {items.slice(start, start + ITEMS_DRAWN).map((item, nth) => (
          <div
            key={item.id}
            role="option"
            class={item.members ? "group" : members.has(item) ? "member" : undefined}
            title={[item.title, item.column].filter(Boolean).join(" › ")}
            aria-selected={start + nth === at}
            style={{ height: `${ITEM_PIXELS}px` }}
            onClick={() => select(item)}
          >
            <div>
              {!isOpen(item) && <span class="typed">✓ </span>}
              {item.title}
            </div>
            {!item.members && <Details item={item} answer={answers[item.id]} />}
          </div>
        ))}
      </div>
    </div>
  );
}

function Details({
  item: { column, values = [] },
  answer,
}: {
  item: ListedQuestion;
  answer: Answer | undefined;
}): JSX.Element {
  const chosen = typeof answer === "object" ? answer.typed : values[["ours", "theirs"].indexOf(answer ?? "")];
  return (
    <div class="quiet">
      <span class="column">{column}</span> {chosen !== undefined && <Value text={chosen} />}
      {!answer && values.length > 0 && (
        <>
          <Value text={values[0]} /> or <Value text={values[1]} />
        </>
      )}
    </div>
  );
}
