// What is typed into any field stays until it is used or discarded: through saves, other views, reloads and restarts.
import { useState } from "preact/hooks";
import { call } from "./server.js";

const texts = new Map<string, string>();
let lastTime = 0;

export async function loadDrafts(): Promise<void> {
  for (const [key, { text }] of await call("drafts")) if (text !== undefined) texts.set(key, text);
}

export function setDraft(parts: readonly string[], text: string | undefined): void {
  const key = JSON.stringify(parts);
  if (texts.get(key) === text) return;
  if (text === undefined) texts.delete(key);
  else texts.set(key, text);
  lastTime = Math.max(Date.now(), lastTime + 1);
  // If this fails, the page still has the text, and says by itself that the server has gone.
  call("keepDraft", { key, text, time: lastTime }, { keepalive: true }).catch(() => undefined);
}

/** The names of the drafts that start with these parts. */
export const draftsUnder = (...start: string[]): string[][] =>
  [...texts.keys()]
    .map((key): string[] => JSON.parse(key))
    .filter((parts) => start.every((part, at) => parts[at] === part));

/** Like `useState`, for the field that `parts` name. Undefined while nothing is typed. */
export function useDraft(...parts: string[]): [string | undefined, (text: string | undefined) => void] {
  const [, setDrawn] = useState(0);
  return [
    texts.get(JSON.stringify(parts)),
    (text) => {
      setDraft(parts, text);
      setDrawn((count) => count + 1);
    },
  ];
}
