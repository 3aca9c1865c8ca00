// Notices saves by looking at sizes and times. Unlike the system's own watching, that holds no file or folder open,
// and works on network drives.
import { stampOf } from "./disk.js";

export interface Watched {
  /** Looked at on every round. A folder changes when something in it is added or removed. */
  often: readonly string[];
  /** Looked at a share at a time, as there can be thousands. */
  rarely: readonly string[];
}

const ROUND_MS = 120;
const RARE_SHARE = 150;
/** A file may turn up in a folder that is not watched yet. */
const ROUNDS_TO_LIST = 80;

/** Calls `onChange` once a change has come to rest, and then lists the paths again. Gives the function that stops it. */
export function watch(first: Watched, list: () => Watched, onChange: () => void): () => void {
  let { often, rarely } = first;
  const stamps = new Map([...often, ...rarely].map((path) => [path, stampOf(path)]));
  let [round, rareStart] = [0, 0];
  let isChanging = false;

  function hasChanged(path: string): boolean {
    const [before, now] = [stamps.get(path), stampOf(path)];
    stamps.set(path, now);
    return before !== now;
  }

  const timer = setInterval(() => {
    rareStart = rareStart + RARE_SHARE < rarely.length ? rareStart + RARE_SHARE : 0;
    const wasChanging = isChanging;
    isChanging = [...often, ...rarely.slice(rareStart, rareStart + RARE_SHARE)].filter(hasChanged).length > 0;
    if (isChanging || (!wasChanging && ++round % ROUNDS_TO_LIST > 0)) return;
    ({ often, rarely } = list());
    const added = [...often, ...rarely].filter((path) => !stamps.has(path) && hasChanged(path));
    if (wasChanging || added.length > 0) onChange();
  }, ROUND_MS).unref();
  return () => clearInterval(timer);
}
