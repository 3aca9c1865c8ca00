import type { JSX } from "preact";
import { Press, Problem } from "./parts.js";
import { call, useAction, useLive } from "./server.js";

/** The one thing to do next, above every view. After a save it says nothing until the check has run again. */
export function NextStep({ view }: { view: string }): JSX.Element {
  const { value: step, error, isStale } = useLive(() => call("nextStep"), "", { isSlow: true });
  const action = useAction();
  const shown = isStale ? undefined : step;
  return (
    <section class={`next ${error ? "error" : (shown?.tone ?? "")}`} aria-label="Next step" aria-live="polite">
      <p>
        <b>Next</b> {error ? `Mend this, since nothing can be checked: ${error}` : (shown?.text ?? "Checking…")}{" "}
        {shown?.commands && (
          <small>
            In a terminal: {shown.commands.map((command, nth) => [nth > 0 && ", then ", <code>{command}</code>])}
            {shown.more && `. ${shown.more}`}
          </small>
        )}
      </p>
      {shown?.view && shown.view !== view && <a href={`#${shown.view}`}>{shown.link}</a>}
      {shown?.button && (
        <Press action={action} class="primary" does={() => call(shown.button!.route)}>
          {shown.button.label}
        </Press>
      )}
      <Problem text={action.error} />
    </section>
  );
}
