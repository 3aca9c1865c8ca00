// How a page talks to the server that serves it. Addresses are relative, since the page's own holds the token.
import type { Routes } from "../../app/server/serve.js";

export interface CallOptions {
  onProgress?: ((step: string) => void) | undefined;
  signal?: AbortSignal | undefined;
  /** Lets a small call outlive the page. */
  keepalive?: boolean;
}

type Input<Route extends Routes[string]> = Parameters<Route> extends [] ? [] : [Parameters<Route>[0], CallOptions?];
export type Caller<R extends Routes> = <Name extends keyof R & string>(
  name: Name,
  ...input: Input<R[Name]>
) => Promise<Awaited<ReturnType<R[Name]>>>;

export const SERVER_GONE = "d2git is no longer running. Close this page, and start d2git again.";

/** A call rejects with the message of what its route threw. */
export function callerOf<R extends Routes>(): Caller<R> {
  return async (name, ...[input, options]) => {
    const { onProgress, signal = null, keepalive = false } = options ?? {};
    const gone = (): never => {
      throw new Error(SERVER_GONE);
    };
    const request = { method: "POST", body: JSON.stringify(input ?? {}), signal, keepalive };
    const response = await fetch(name, request).catch(gone);
    if (response.headers.get("Content-Type") !== "application/x-ndjson") throw new Error(await response.text());
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    for (let unread = ""; ;) {
      const lines = ((await reader.read().catch(gone)).value ?? gone()).split("\n");
      lines[0] = unread + lines[0];
      unread = lines.pop()!;
      for (const { step, result, error } of lines.map((line) => JSON.parse(line))) {
        if (error !== undefined) throw new Error(error);
        if (step === undefined) return result;
        onProgress?.(step);
      }
    }
  };
}

/** Keeps the server running while this page is open. `onConnection` hears when it is lost, and when it is back. */
export function stayConnected(onEvent?: (event: string) => void, onConnection?: (isConnected: boolean) => void): void {
  // Browsers put background tabs to sleep, but spare one that holds a lock.
  void navigator.locks.request("open", { mode: "shared" }, () => new Promise(() => undefined));
  const events = new EventSource("events");
  events.onmessage = ({ data }) => onEvent?.(JSON.parse(data));
  events.onopen = () => onConnection?.(true);
  events.onerror = () => onConnection?.(false);
}
