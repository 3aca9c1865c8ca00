import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { FolderListing } from "../../../platform/list-folders.js";
import { Problem } from "../parts.js";
import { call, useAction } from "../server.js";

interface Props {
  /** Of the button that takes the folder. */
  verb: string;
  startAt?: string | undefined;
  onPick(folder: string): Promise<unknown>;
}

/** Walk to a folder, or paste its path. */
export function FolderPicker({ verb, startAt, onPick }: Props): JSX.Element {
  const [listing, setListing] = useState<FolderListing>();
  const [typed, setTyped] = useState<string>();
  const [walking, picking] = [useAction(), useAction()];
  const show = async (folder: string | undefined): Promise<void> => setListing(await call("folders", { folder }));
  useEffect(() => walking.run(() => show(startAt)), []);

  function walkTo(folder: string): void {
    setTyped(undefined);
    walking.run(() => show(folder));
  }
  const path = typed ?? listing?.path ?? "";
  return (
    <div class="picker">
      <form
        class="line"
        onSubmit={(event) => {
          event.preventDefault();
          picking.run(() => onPick(path));
        }}
      >
        <button type="button" disabled={!listing?.parent} onClick={() => walkTo(listing!.parent!)}>
          ↑ Up
        </button>
        <input
          aria-label="Folder"
          spellcheck={false}
          value={path}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button class="primary" disabled={picking.isBusy}>
          {verb}
        </button>
      </form>
      <Problem text={picking.error ?? walking.error} />
      <ul class="folders">
        {listing?.folders.map((folder) => (
          <li key={folder.path}>
            <button onClick={() => walkTo(folder.path)}>
              {folder.name} {folder.isRepository && <span class="badge">git repository</span>}
            </button>
          </li>
        ))}
        {listing?.folders.length === 0 && <li class="quiet">There are no folders in here.</li>}
      </ul>
    </div>
  );
}
