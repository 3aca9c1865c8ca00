import type { JSX } from "preact";
import type { ShownQuestion } from "../../../operations/window/questions.js";
import type { GivenAnswer, MergeScreen } from "../../../operations/window/settlement.js";

/** How far the next choice reaches. */
export function Scopes(props: {
  screen: MergeScreen;
  question: ShownQuestion;
  scope: GivenAnswer["scope"];
  setScope(scope: GivenAnswer["scope"]): void;
}): JSX.Element {
  const { screen, question, scope, setScope } = props;
  const { reach, group, id } = question;
  const own = group?.id === id ? group.open : 1;
  const wider = (name: keyof typeof reach): string | false => reach[name] > own && `the ${name} (${reach[name]})`;
  const hasOtherFiles =
    screen.unread === 0 && screen.files.some(({ path, open }) => open > 0 && path !== screen.file!.path);
  const labels = {
    dispute: own > 1 ? `these ${own}` : "only this",
    row: wider("row"),
    column: wider("column"),
    file: wider("file"),
    rest: hasOtherFiles && "all files",
  };
  const offered = (Object.keys(labels) as GivenAnswer["scope"][]).filter((each) => labels[each]);
  return (
    <div
      class="chips"
      hidden={offered.length < 2}
      title="A wider choice also answers the disputes there that have no answer yet"
    >
      <span class="label">Choose for</span>
      {offered.map((each) => (
        <button aria-pressed={scope === each} onClick={() => setScope(each)}>
          {labels[each]}
        </button>
      ))}
    </div>
  );
}
