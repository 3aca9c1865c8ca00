// Findings, one card for each cause. Changes shows those of the next commit, and Problems those of the whole mod.
import type { JSX } from "preact";
import { fileNameOf } from "../../formats/paths.js";
import type { Scope, ShownCause } from "../../operations/window/shown-causes.js";
import { differingParts, Notes, PartOfRow, Press, Problem, Some, Value } from "./parts.js";
import { call, useAction, useLive } from "./server.js";

const placeOf = ({ file, line }: { file: string; line?: number | undefined }): string =>
  `${fileNameOf(file)}${line ? `, line ${line}` : ""}`;

/** What the hook would say. After a save it says nothing until the check has run again. */
export function Verdict(): JSX.Element {
  const { value, error, isStale } = useLive(() => call("verdict"), "", { isSlow: true });
  if (error) return <Problem text={error} />;
  return (
    <>
      <p class="quiet">{isStale ? "Checking…" : value!.text}</p>
      <Notes notes={value?.notices ?? []} />
      <Causes causes={value?.causes ?? []} on="work-tree" isStale={isStale} />
    </>
  );
}

export function Causes(props: { causes: readonly ShownCause[]; on: Scope; isStale: boolean }): JSX.Element {
  return (
    <div class={props.isStale ? "stale" : undefined}>
      <Some of={props.causes} step={20}>
        {(causes) => causes.map((cause) => <Cause key={cause.id} {...props} cause={cause} />)}
      </Some>
    </div>
  );
}

function Cause({ cause, on, isStale }: { cause: ShownCause; on: Scope; isStale: boolean }): JSX.Element {
  const { id, severity, file, row, column, message, cells, repairs, putBack, echoes, echoCount } = cause;
  const running = useAction();
  const action = { ...running, isBusy: running.isBusy || isStale };
  const title = [row, column].filter(Boolean).join(" › ");
  const where = title || fileNameOf(file);
  const ways = [
    ...repairs.map(({ description, isGuess }, way) => ({
      label: <>{description}</>,
      isSure: !isGuess,
      does: () => call("repair", { on, id, way, deed: `${where}: ${description}` }),
    })),
    ...(putBack && !repairs.some(({ description }) => description.includes(`"${putBack.before}"`))
      ? [{ label: <PutBack {...putBack} now={cause.value} />, isSure: true, does: () => call("putBack", putBack.edit) }]
      : []),
  ];
  const main = ways.find(({ isSure }) => isSure) ?? ways[0];
  return (
    <article class={`finding ${severity}`}>
      <h3>
        <span class={`badge ${severity}`}>{severity === "error" ? "Error" : "Warning"}</span> {title}{" "}
        <small title={file}>{placeOf(cause)}</small>
      </h3>
      <p>{message}</p>
      {cells.length > 0 && <PartOfRow cells={cells} column={column} most={7} />}
      {echoes.length > 1 && (
        <details>
          <summary>Show each place</summary>
          <ul class="notes">
            {echoes.map((echo) => (
              <li>
                {[echo.row, echo.column].filter(Boolean).join(" › ")} <small title={echo.file}>{placeOf(echo)}</small>
              </li>
            ))}
            {echoCount > echoes.length && <li>and {echoCount - echoes.length} more</li>}
          </ul>
        </details>
      )}
      <Problem text={action.error} />
      <div class="buttons">
        {[...(main ? [main] : []), ...ways.filter((way) => way !== main)].map((way) => (
          <Press action={action} class={way !== main ? "link" : way.isSure ? "primary" : ""} does={way.does}>
            {way.label}
          </Press>
        ))}
        {cause.canAllow && (
          <Press
            action={action}
            class="link"
            title="Records that in d2git.toml. Problems lists it, and can take it back"
            does={() => call("allow", { on, id, deed: `Marked as deliberate: ${where}` })}
          >
            This is deliberate
          </Press>
        )}
      </div>
    </article>
  );
}

function PutBack({
  button,
  before,
  now = "",
}: {
  button: string;
  before?: string;
  now: string | undefined;
}): JSX.Element {
  return (
    <>
      {button} {before !== undefined && <Value text={differingParts(before, now)[0]} />}
    </>
  );
}
