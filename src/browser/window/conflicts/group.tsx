// What a question about many disputes shows beside its choices.
import type { JSX } from "preact";
import type { Version } from "../../../merge/versions.js";
import type { ShownQuestion } from "../../../operations/window/questions.js";
import type { Place } from "../../../operations/window/settlement.js";
import { Value } from "../parts.js";
import { SIDES_FIRST } from "./row-context.js";

export function GroupLine(props: {
  group: NonNullable<ShownQuestion["group"]>;
  isGroup: boolean;
  path: string;
  goTo(place: Partial<Place>): void;
}): JSX.Element {
  const { group, isGroup, path, goTo } = props;
  const answered = group.size - group.open;
  return isGroup ? (
    <p class="quiet">
      {group.open > 0 && answered > 0 && `${answered} of them will keep the answer that you gave by itself. `}
      <button class="link" onClick={() => goTo({ path, id: group.first })}>
        Look at them one by one, to make exceptions
      </button>
    </p>
  ) : (
    <p class="quiet">
      One of {group.size} with the same cause.{" "}
      <button class="link" onClick={() => goTo({ path, id: group.id })}>
        Back to the question for all
      </button>
    </p>
  );
}

export function Examples({
  examples,
  group,
  headings,
}: ShownQuestion & { headings: Record<Version, string> }): JSX.Element {
  return (
    <table class="examples">
      <tr>
        <th>{examples.length < group!.size && `The first ${examples.length}`}</th>
        {SIDES_FIRST.map((version) => (
          <th class={version}>{headings[version]}</th>
        ))}
      </tr>
      {examples.map(({ title, values }) => (
        <tr>
          <th scope="row">{title}</th>
          {SIDES_FIRST.map((version) => (
            <td>
              <Value text={values[version]} />
            </td>
          ))}
        </tr>
      ))}
    </table>
  );
}
