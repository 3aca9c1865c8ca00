import type { JSX } from "preact";
import { Problem } from "../parts.js";
import { call, useAction, useLoaded } from "../server.js";
import { FolderPicker } from "./folder-picker.js";

async function openMod(folder: string): Promise<void> {
  // The new mod starts at the view that suits it.
  history.replaceState(null, "", location.pathname);
  await call("openMod", { folder });
}

export function ChooseMod({ title }: { title: string }): JSX.Element {
  const { value: recent = [] } = useLoaded(() => call("recentMods"));
  const opening = useAction();
  return (
    <section>
      <h2>{title}</h2>
      <ul class="tiles">
        {recent.map(({ name, root }) => (
          <li>
            <button onClick={() => opening.run(() => openMod(root))}>
              {name} <small>{root}</small>
            </button>
          </li>
        ))}
      </ul>
      <Problem text={opening.error} />
      <p class="quiet">
        Go to the mod's folder, or paste its path. In GitHub Desktop, Repository &gt; Show in Explorer shows where it
        is.
      </p>
      <FolderPicker purpose="mod" verb="Open this folder" onPick={openMod} />
    </section>
  );
}
