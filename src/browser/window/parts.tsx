// Small pieces that several views use.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { printable } from "../../text/terminal.js";
import { lineHtml } from "../../tooltip/color.js";
import type { Action, Job } from "./server.js";

const LONG_VALUE = 48;
const LETTERS_AROUND = 16;

export const sentence = (text: string): string =>
  /^[a-z]+ /.test(text) ? text[0]!.toUpperCase() + text.slice(1) : text;

/** "1,204 rows". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Starts an action. While that runs it cannot be pressed, but unlike a disabled button it keeps the focus. */
export function Press(props: {
  action: Action;
  does(): Promise<unknown>;
  class?: string | undefined;
  label?: string;
  title?: string;
  children: ComponentChildren;
}): JSX.Element {
  const { action, does, label, ...rest } = props;
  return (
    <button type="button" {...rest} aria-label={label} aria-disabled={action.isBusy} onClick={() => action.run(does)} />
  );
}

/** How long work is getting on, or how it failed. `again` starts it after it was cancelled. */
export function Working(props: { job: Job<unknown>; doing: string; again?: () => void }): JSX.Element {
  const { step, error, wasCancelled, cancel } = props.job;
  if (step === undefined && wasCancelled) {
    return <p class="quiet">Cancelled. {props.again && <button onClick={props.again}>Start again</button>}</p>;
  }
  if (step === undefined) return <Problem text={error} />;
  return (
    <div class="working" role="status">
      <progress aria-label={props.doing} />
      <span>
        {props.doing}… <small>{step}</small>
      </span>
      <button onClick={cancel}>Cancel</button>
    </div>
  );
}

export function Problem({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? (
    <p class="problem" role="alert">
      {sentence(text)}
    </p>
  ) : null;
}

export function Notes({ notes }: { notes: readonly string[] }): JSX.Element | null {
  return notes.length > 0 ? (
    <ul class="notes">
      {notes.map((note) => (
        <li>{sentence(note)}</li>
      ))}
    </ul>
  ) : null;
}

/** A cell. Spaces at its ends are drawn, since they break a link and cannot be seen. */
export function Value({ text }: { text: string | undefined }): JSX.Element {
  if (!text) return <i class="value nothing">{text === undefined ? "not there" : "empty"}</i>;
  const shown = text.replace(/^ +|(?<! ) +$/g, (spaces) => "␣".repeat(spaces.length));
  return <span class="value">{shown.split("\n").map(printable).join("\n")}</span>;
}

/** Of two long values, only the part that differs, with a few letters round it. */
export function differingParts(before: string, after: string): [string, string] {
  if (Math.min(before.length, after.length) < LONG_VALUE) return [before, after];
  const shortest = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shortest && before[start] === after[start]) start++;
  while (end < shortest - start && before.at(-end - 1) === after.at(-end - 1)) end++;
  [start, end] = [Math.max(0, start - LETTERS_AROUND), Math.max(0, end - LETTERS_AROUND)];
  const cut = (text: string): string => `${start ? "…" : ""}${text.slice(start, text.length - end)}${end ? "…" : ""}`;
  return [cut(before), cut(after)];
}

export function Change({ before, after }: { before: string; after: string }): JSX.Element {
  const [old, now] = differingParts(before, after);
  return (
    <>
      <del title={old === before ? undefined : before}>
        <Value text={old} />
      </del>
      {" → "}
      <ins title={now === after ? undefined : after}>
        <Value text={now} />
      </ins>
    </>
  );
}

type Lines = readonly string[] | undefined;

/** Marks the lines that `unlike` does not have. `lineHtml` escapes the text. */
export function Tooltip({ lines, unlike }: { lines: Lines; unlike?: Lines }): JSX.Element | null {
  return lines ? (
    <div class="d2-tooltip">
      {lines.map((line) => (
        <div
          class={unlike && !unlike.includes(line) ? "marked" : undefined}
          dangerouslySetInnerHTML={{ __html: lineHtml(line) }}
        />
      ))}
    </div>
  ) : null;
}

export interface NamedCell {
  column: string;
  value: string;
}

export function Cells({ cells, marked }: { cells: readonly NamedCell[]; marked?: string | undefined }): JSX.Element {
  return (
    <dl class="cells">
      {cells.map(({ column, value }) => (
        <div class={column === marked ? "marked" : undefined}>
          <dt>{column}</dt>
          <dd>
            <Value text={value} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The cells round `column`, or else the first, and a button for all. */
export function PartOfRow(props: { cells: NamedCell[]; column?: string | undefined; most: number }): JSX.Element {
  const { cells, column, most } = props;
  const [isWhole, setWhole] = useState(false);
  const start = Math.max(0, cells.findIndex((cell) => cell.column === column) - Math.floor(most / 2));
  const shown = isWhole ? cells : cells.slice(start, start + most);
  return (
    <>
      <Cells cells={shown} marked={column} />
      {shown.length < cells.length && (
        <button class="link" onClick={() => setWhole(true)}>
          Show the whole row
        </button>
      )}
    </>
  );
}

/** The first items of a list, and a button for more. */
export function Some<Item>(props: {
  of: readonly Item[];
  step: number;
  children(items: Item[]): ComponentChildren;
}): JSX.Element {
  const [count, setCount] = useState(props.step);
  const left = props.of.length - count;
  return (
    <>
      {props.children(props.of.slice(0, count))}
      {left > 0 && <More left={left} onClick={() => setCount(count * 4)} />}
    </>
  );
}

export function More({ left, onClick }: { left: number; onClick(): void }): JSX.Element {
  return (
    <button class="more" onClick={onClick}>
      Show more ({left.toLocaleString("en")} left)
    </button>
  );
}

export function NumberField(props: {
  label: string;
  value: number;
  min: number;
  max: number;
  onChange(value: number): void;
}): JSX.Element {
  const { label, value, min, max, onChange } = props;
  return (
    <label>
      {label}{" "}
      <input
        type="number"
        {...{ min, max }}
        defaultValue={value}
        onInput={({ currentTarget: field }) => field.value && field.checkValidity() && onChange(field.valueAsNumber)}
      />
    </label>
  );
}

export function Dialog(props: { title: string; onClose(): void; children: ComponentChildren }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={props.title} onClose={props.onClose}>
      <div class="line">
        <h3>{props.title}</h3>
        <button onClick={() => dialog.current!.close()}>Close</button>
      </div>
      {props.children}
    </dialog>
  );
}
