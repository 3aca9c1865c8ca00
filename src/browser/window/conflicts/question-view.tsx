import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Version } from "../../../merge/versions.js";
import type { WordedChoice } from "../../../merge/wording.js";
import type { Answer } from "../../../operations/resolve/types.js";
import type { DisputeRow } from "../../../operations/window/dispute-rows.js";
import type { ShownQuestion } from "../../../operations/window/questions.js";
import type { GivenAnswer, MergeScreen, Place } from "../../../operations/window/settlement.js";
import { useDraft } from "../drafts.js";
import { useKeys } from "../hands.js";
import { Cells, counted, Notes, Press, Problem, sentence, Value } from "../parts.js";
import { call, useAction, useLoaded, type Action } from "../server.js";
import { Examples, GroupLine } from "./group.js";
import { RowContext } from "./row-context.js";
import { Scopes } from "./scopes.js";
import { TypedValue } from "./typed-value.js";

interface Props {
  screen: MergeScreen;
  goTo(place: Partial<Place>): void;
  isMoving: boolean;
  /** How the names of this merge's drafts start. */
  drafts: string[];
  write(replacing: string): void;
  error: string | undefined;
}

/** A question takes no answer until it could have been seen. */
const TIME_TO_SEE_MS = 400;
const SHORT_VALUE = 24;

export function QuestionView(props: Props): JSX.Element {
  const { screen, write, error } = props;
  const keeping = useAction();
  const { question, version, route } = screen;
  const { path, name, isEdited, taken, open, state } = screen.file!;
  /** Whoever answers by typing may go on typing, and that must not run as shortcuts. */
  const isTypist = useRef(false);
  const keep = (words: string): JSX.Element => (
    <Press action={keeping} does={() => call("keepAsItIs", { version, path })}>
      {words}
    </Press>
  );
  return (
    <section class="dispute" aria-label="Question">
      <Problem text={keeping.error ?? error} />
      {isEdited && (
        <article class="finding warn">
          <p>This file was edited after the merge stopped, in a way that d2git cannot combine with the answers.</p>
          <div class="buttons">
            {keep("Keep it as it is now")}
            {open === 0 && <button onClick={() => write(path)}>Drop the edits, and write the answers</button>}
          </div>
        </article>
      )}
      {taken && !isEdited && (
        <article class="finding warn">
          <p>
            This file was settled by taking all of it from {route.people[taken.side]}, which dropped{" "}
            {counted(taken.dropped, "edit")} of the other side. Writing the answers brings back what was not disputed.
          </p>
          {keep("I meant that: keep it as it is")}
        </article>
      )}
      {question ? (
        <Question key={question.seen} {...props} question={question} isTypist={isTypist} />
      ) : (
        <p>Nothing in {name} is disputed. It is merged when you write the answers.</p>
      )}
      {question && state !== "disputed" && !isEdited && (
        <p>Or edit the file yourself, and then {keep("Keep it as it is now")}</p>
      )}
    </section>
  );
}

/** Made anew for each question, so that nothing which was begun for one can reach another. */
function Question(props: Props & { question: ShownQuestion; isTypist: { current: boolean } }): JSX.Element {
  const { screen, question, goTo, isMoving, drafts, isTypist } = props;
  const { id, seen, title, reason, choices, group, typed } = question;
  const file = screen.file!;
  const { path } = file;
  const isGroup = group?.id === id;
  const { value: row } = useLoaded(async () => (isGroup ? undefined : call("disputeRow", { path, id })), id, {
    isSlow: true,
  });
  const [scope, setScope] = useState<GivenAnswer["scope"]>("dispute");
  const [draft, setDraft] = useDraft(...drafts, path, id);
  const [isSeen, setSeen] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSeen(true), TIME_TO_SEE_MS);
    return () => clearTimeout(timer);
  }, []);
  // The server's first question without an answer would change under the person's eyes.
  useLayoutEffect(() => void (isMoving || goTo({ path, id })), []);

  const answering = useAction();
  const action: Action = { ...answering, isBusy: answering.isBusy || isMoving || !isSeen };
  async function answer(choice: Answer): Promise<void> {
    const next = await call("answer", { path, id, seen, scope, choice });
    isTypist.current = typeof choice === "object";
    setDraft(undefined);
    setScope("dispute");
    goTo(next);
  }
  const give = (choice: Answer): void => void (action.isBusy || action.run(() => answer(choice)));
  useKeys(Object.fromEntries(choices.map((choice, nth) => [nth + 1, () => give(choice.answer)])));

  const { people } = screen.route;
  const heading = (person: string): string => sentence(person === "you" ? "as you have it" : `as ${person} has it`);
  const headings = { ours: heading(people.ours), theirs: heading(people.theirs), base: "As it was" };
  return (
    <>
      <h3>
        {title} <small>{file.name}</small>
      </h3>
      <Notes notes={[...new Set([file.reason ?? [], reason ?? []].flat())]} />
      {group && <GroupLine {...{ group, isGroup, path, goTo }} />}
      {file.state === "disputed" && <Scopes {...{ screen, question, scope, setScope }} />}
      <div class="choices">
        {choices.map((choice, nth) => (
          <button
            class={`choice ${choice.answer}`}
            aria-pressed={question.answer === choice.answer}
            aria-disabled={action.isBusy}
            onClick={() => give(choice.answer)}
          >
            <span class="line">
              <b>{choice.label}</b> <kbd>{nth + 1}</kbd>
            </span>
            <Outcome choice={choice} row={question.isSlot ? row : undefined} />
          </button>
        ))}
      </div>
      {typed !== undefined && <TypedValue {...{ question, draft, setDraft, give, isTypist }} isBusy={action.isBusy} />}
      <Problem text={action.error} />
      {isGroup && <Examples {...question} headings={headings} />}
      {row && <RowContext row={row} headings={headings} />}
    </>
  );
}

function Outcome({
  choice: { answer, does, value },
  row,
}: {
  choice: WordedChoice;
  row: DisputeRow | undefined;
}): JSX.Element {
  if (value === undefined) return <span class="does">{does}</span>;
  const cells = row?.disputed.map(({ column, values }) => ({ column, value: values[answer as Version] ?? "" }));
  return cells && value !== "" ? (
    <Cells cells={cells} />
  ) : (
    <span class={value.length > SHORT_VALUE ? "does" : "gives"}>
      <Value text={value} />
    </span>
  );
}
