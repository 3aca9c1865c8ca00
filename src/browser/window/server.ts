// The page's calls to the window's server, as hooks.
import { createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { WindowRoutes } from "../../app/window.js";
import { messageOf } from "../../errors.js";
import { callerOf, type CallOptions } from "../served/client.js";

export const call = callerOf<WindowRoutes>();

export type Result<Route extends keyof WindowRoutes> = Awaited<ReturnType<WindowRoutes[Route]>>;

/** Counts the times that the mod's files have changed. */
export const Revision = createContext(0);

export interface Loaded<Value> {
  value?: Value | undefined;
  error?: string | undefined;
  /** The value is from before the latest change, or failed to load again. */
  isStale: boolean;
}

interface LoadOptions {
  /** Waits for the other loads, so that a save shows before it is checked. */
  isSlow?: boolean;
}

const waiting: (LoadOptions & { load(): Promise<void> })[] = [];
let isLoading = false;

/** One at a time, as the server works anyway. */
async function loadInTurn(): Promise<void> {
  if (isLoading) return;
  isLoading = true;
  while (waiting.length > 0) {
    // Lets the page draw what the last load brought, which may ask for more.
    await Promise.resolve();
    const [next] = waiting.splice(
      Math.max(
        0,
        waiting.findIndex(({ isSlow }) => !isSlow),
      ),
      1,
    );
    await next!.load();
  }
  isLoading = false;
}

/** Loads now, and again whenever `key` changes. The old value stays until the new one has come. */
export function useLoaded<Value>(load: () => Promise<Value>, key?: unknown, options?: LoadOptions): Loaded<Value> {
  const [loaded, setLoaded] = useState<{ value?: Value | undefined; error?: string; key: unknown }>();
  useLayoutEffect(() => {
    let isWanted = true;
    async function loadIfWanted(): Promise<void> {
      try {
        if (isWanted) setLoaded({ value: await load(), key });
      } catch (error) {
        setLoaded((last) => ({ value: last?.value, error: messageOf(error), key }));
      }
    }
    waiting.push({ ...options, load: loadIfWanted });
    void loadInTurn();
    return () => void (isWanted = false);
  }, [key]);
  const isLatest = loaded !== undefined && loaded.key === key;
  const error = isLatest ? loaded.error : undefined;
  return { value: loaded?.value, error, isStale: !isLatest || error !== undefined };
}

/** Follows the files on disk too. */
export const useLive = <Value>(load: () => Promise<Value>, key = "", options?: LoadOptions): Loaded<Value> =>
  useLoaded(load, `${useContext(Revision)} ${key}`, options);

export interface Action {
  /** Does nothing while an earlier one is under way. */
  run(work: () => Promise<unknown>): void;
  isBusy: boolean;
  error: string | undefined;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ isBusy: false, error: undefined });
  const isRunning = useRef(false);
  function run(work: () => Promise<unknown>): void {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true, error: undefined });
    void work()
      .then(() => undefined, messageOf)
      .then((error) => {
        isRunning.current = false;
        setState({ isBusy: false, error });
      });
  }
  return { ...state, run };
}

export interface JobState<Value> {
  /** What it is at; undefined unless it runs. */
  step?: string | undefined;
  /** That of the last run to finish. */
  value?: Value | undefined;
  error?: string | undefined;
  wasCancelled?: boolean;
}

export interface Job<Value> extends JobState<Value> {
  /** Ends the run before it, if there is one. */
  start(work: (options: CallOptions) => Promise<Value>): void;
  cancel(): void;
}

/** Long work. It is cancelled when its view is left. */
export function useJob<Value>(): Job<Value> {
  const [state, setState] = useState<JobState<Value>>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  return {
    ...state,
    start(work) {
      running.current?.abort();
      const { signal } = (running.current = new AbortController());
      const show = (next: JobState<Value>): void =>
        void (signal.aborted || setState(({ value }) => ({ value, ...next })));
      show({ step: "" });
      work({ signal, onProgress: (step) => show({ step }) }).then(
        (value) => show({ value }),
        (error) => show({ value: undefined, error: messageOf(error) }),
      );
    },
    cancel() {
      running.current?.abort();
      setState({ wasCancelled: true });
    },
  };
}
