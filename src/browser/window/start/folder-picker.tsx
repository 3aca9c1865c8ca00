import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useDraft } from "../drafts.js";
import { Problem } from "../parts.js";
import { call, useAction, useLoaded } from "../server.js";

interface Props {
  /** What the folder is for. A path that was typed is kept under this name. */
  purpose: string;
  /** Of the button that takes the folder. */
  verb: string;
  startAt?: string | undefined;
  onPick(folder: string): Promise<unknown>;
}

/** Walk to a folder, or paste its path. */
export function FolderPicker({ purpose, verb, startAt, onPick }: Props): JSX.Element {
  const [typed, setTyped] = useDraft("folder", purpose);
  const [walked, setWalked] = useState(startAt);
  const picking = useAction();
  const folder = typed ?? walked;
  const { value: listing, error, isStale } = useLoaded(() => call("folders", { folder }), folder);

  function walkTo(next: string): void {
    setTyped(undefined);
    setWalked(next);
  }
  const path = typed ?? (isStale ? walked : listing?.path) ?? "";
  async function pick(): Promise<void> {
    await onPick(path);
    walkTo(path);
  }
  return (
    <div class="picker">
      <form
        class="line"
        onSubmit={(event) => {
          event.preventDefault();
          picking.run(pick);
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
        <button class="primary" aria-disabled={picking.isBusy}>
          {verb}
        </button>
      </form>
      <Problem text={picking.error ?? (typed === undefined ? error : undefined)} />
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
