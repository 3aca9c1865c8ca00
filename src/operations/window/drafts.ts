// Text that a person typed and has not used yet. Each start has another address, so the browser cannot keep it.
import { join } from "node:path";
import { readFileIfPresent, settingsFolder, writeFileAtomically } from "../../platform/disk.js";

export interface Draft {
  /** Undefined once it was used or discarded. */
  text?: string | undefined;
  /** When it was typed. Calls may overtake each other, and the later text must win. */
  time: number;
}

const DAY_MS = 24 * 60 * 60_000;

const draftsFile = (): string => join(settingsFolder(), "drafts.json");

export function readDrafts(): [key: string, Draft][] {
  try {
    return [...new Map<string, Draft>(JSON.parse(String(readFileIfPresent(draftsFile()) ?? "[]")))];
  } catch {
    return [];
  }
}

export function keepDraft(key: string, draft: Draft): void {
  const drafts = new Map(readDrafts().filter(([, { text, time }]) => text !== undefined || time > draft.time - DAY_MS));
  if ((drafts.get(key)?.time ?? 0) > draft.time) return;
  writeFileAtomically(draftsFile(), JSON.stringify([...drafts.set(key, draft)]), { flush: false });
}
