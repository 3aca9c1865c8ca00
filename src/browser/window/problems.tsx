import type { JSX } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { fileNameOf } from "../../formats/paths.js";
import type { ModStatus } from "../../operations/window/mod-status.js";
import { groupBy } from "../../util/group-by.js";
import { Causes } from "./causes.js";
import { Notes, Press, Problem, Some, Value, Working } from "./parts.js";
import { call, Revision, useAction, useJob, useLive, type Result } from "./server.js";

export function Problems({ mod }: { mod: ModStatus }): JSX.Element {
  const job = useJob<Result<"problems">>();
  const check = (): void => job.start((options) => call("problems", {}, options));
  useEffect(() => void (mod.hasConflicts || check()), [useContext(Revision), mod.hasConflicts]);
  const [chosen, choose] = useState<string>();
  if (mod.hasConflicts) return <main class="narrow">The mod can be checked once its conflicts are settled.</main>;

  const { causes = [], tally, notices = [] } = job.value ?? {};
  const byFile = groupBy(causes, ({ file }) => fileNameOf(file));
  const shown = chosen === undefined ? undefined : byFile.get(chosen);
  return (
    <main class="columns">
      <section aria-label="Problems">
        <h2>Problems in the whole mod</h2>
        <Working job={job} doing="Checking every table" again={check} />
        {job.value && job.step === undefined && (
          <p class="quiet">
            {causes.length > 0 ? `${tally}. Those that are committed already stop no commit.` : "No problems."}
          </p>
        )}
        <Notes notes={notices} />
        <div class="fields" hidden={byFile.size < 2}>
          <select
            aria-label="File"
            value={shown ? chosen : ""}
            onChange={({ currentTarget }) => choose(currentTarget.value)}
          >
            <option value="">In all files</option>
            {[...byFile].map(([name, inFile]) => (
              <option value={name}>
                In {name} ({inFile.length})
              </option>
            ))}
          </select>
        </div>
        <Causes key={chosen} causes={shown ?? causes} on="whole" isStale={job.step !== undefined} />
      </section>
      <Allowances />
    </main>
  );
}

function Allowances(): JSX.Element {
  const { value = [], error, isStale } = useLive(() => call("allowances"));
  const action = useAction();
  return (
    <section aria-label="Deliberate">
      <h2>Marked as deliberate</h2>
      <Problem text={action.error ?? error} />
      <p class="quiet">
        {value.length > 0 || isStale
          ? "These are in d2git.toml, and are not reported. Take one back to hear of it again."
          : 'Nothing yet. "This is deliberate" on a finding puts it here.'}
      </p>
      <Some of={value} step={30}>
        {(some) =>
          some.map(({ allowance, words }) => (
            <article key={words} class="line">
              <div>
                {[allowance.table, allowance.row, allowance.column].filter(Boolean).join(" › ") || "Everywhere"}{" "}
                {allowance.value !== undefined && (
                  <b>
                    <Value text={allowance.value} />
                  </b>
                )}
                <br />
                <small>{allowance.rule}</small>
              </div>
              <Press action={action} does={() => call("removeAllowance", { allowance })}>
                Take back
              </Press>
            </article>
          ))
        }
      </Some>
    </section>
  );
}
