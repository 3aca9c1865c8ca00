import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Answer } from "../../../operations/resolve/types.js";
import type { ShownQuestion } from "../../../operations/window/questions.js";
import { useKeys } from "../hands.js";

export function TypedValue(props: {
  question: ShownQuestion;
  draft: string | undefined;
  setDraft(text: string | undefined): void;
  give(choice: Answer): void;
  isBusy: boolean;
  isTypist: { current: boolean };
}): JSX.Element {
  const { question, draft, setDraft, give, isBusy, isTypist } = props;
  const field = useRef<HTMLTextAreaElement>(null);
  const used = typeof question.answer === "object" ? question.answer.typed : undefined;
  const text = draft ?? used ?? "";
  useLayoutEffect(() => {
    if (isTypist.current) field.current!.focus();
    isTypist.current = false;
  }, []);
  useKeys({ T: () => field.current!.focus() });

  function use(): void {
    field.current!.focus();
    if (draft) give({ typed: draft });
  }
  function onKey(event: KeyboardEvent): void {
    if (event.key === "Escape") field.current!.blur();
    if (event.key !== "Enter" || event.isComposing || (event.shiftKey && question.isText)) return;
    event.preventDefault();
    use();
  }
  return (
    <div class="line typed-value">
      <label for="typed">
        Or type <kbd>T</kbd>
      </label>
      <textarea
        id="typed"
        ref={field}
        rows={text.split("\n").length}
        placeholder={`${question.typed}${question.isText ? ". Shift+Enter starts a new line" : ""}`}
        spellcheck={false}
        value={text}
        onInput={({ currentTarget: { value } }) => setDraft(value === (used ?? "") ? undefined : value)}
        onKeyDown={onKey}
      />
      {draft === undefined && used !== undefined && <span class="typed">✓ Used</span>}
      {draft ? (
        <button class="primary" aria-disabled={isBusy} onClick={use}>
          Use it
        </button>
      ) : (
        question.canBeEmpty && (
          <button aria-disabled={isBusy} onClick={() => give({ typed: "" })}>
            Leave it empty
          </button>
        )
      )}
      {draft !== undefined && <button onClick={() => setDraft(undefined)}>Discard</button>}
    </div>
  );
}
