// Serves one page of src/browser to this computer, and answers its calls. src/browser/served/client.ts is the other end.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { InputError, messageOf } from "../../errors.js";
import { pageAssets } from "../../platform/page-assets.js";
import { escapeHtml } from "../../text/html.js";
import { admittedPath, LOOPBACK, SAFE_HEADERS } from "./guards.js";
import { OpenPages } from "./open-pages.js";

/** One call of a route, while it runs. */
export interface Call {
  /** Tells the page what long work is at. */
  onProgress(step: string): void;
  /** Set off when the page cancels the call, or goes. */
  signal: AbortSignal;
}

/** What a page may call, by name. Input and result travel as JSON, and a thrown error as its message. */
export type Routes = Record<string, (input: never, call: Call) => unknown>;

export interface Content {
  type: string;
  body: string | Uint8Array;
}

export interface ServedPage {
  /** The folder of src/browser that has its script. */
  script: string;
  /** Its `data-page`, which picks its part of the stylesheet. */
  style: string;
  title: string;
  routes: Routes;
  /** Answers the page's other relative addresses, such as those of pictures. */
  file?(path: string): Content | undefined;
}

export interface RunningServer {
  /** Holds the token. */
  address: string;
  /** Settles soon after the last page has closed. */
  closed: Promise<void>;
  /** Sends a text to every open page. */
  notify(event: string): void;
  close(): void;
}

const MOST_REQUEST_BYTES = 64 * 1024 * 1024;
const plain = (body: string): Content => ({ type: "text/plain; charset=utf-8", body });
const JSON_LINES = "application/x-ndjson";

export async function serve(page: ServedPage): Promise<RunningServer> {
  const token = randomBytes(24).toString("hex");
  const files = filesOf(page);
  const pages = new OpenPages(close);
  const server = createServer((request, response) => void respond(request, response));

  function close(): void {
    server.close();
    server.closeAllConnections();
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const start = (status: number, type: string): ServerResponse =>
      response.headersSent ? response : response.writeHead(status, { ...SAFE_HEADERS, "Content-Type": type });
    const send = (status: number, { type, body }: Content): void => void start(status, type).end(body);
    /** The answer to a call is a line for each step, and then one with the result or the error. */
    const sendLine = (status: number, value: object): ServerResponse => {
      start(status, JSON_LINES).write(`${JSON.stringify(value)}\n`);
      // Now, even in the middle of long work.
      response.socket?.uncork();
      return response;
    };

    const path = admittedPath(request, token);
    if (path === undefined) return send(403, plain("Refused. Start d2git again, and use the address that it gives."));
    if (path === "events") return pages.add(start(200, "text/event-stream"));
    try {
      if (request.method === "POST" && Object.hasOwn(page.routes, path)) {
        const ending = new AbortController();
        response.on("close", () => ending.abort());
        const call: Call = { signal: ending.signal, onProgress: (step) => sendLine(200, { step }) };
        sendLine(200, { result: await page.routes[path]!((await inputOf(request)) as never, call) }).end();
      } else {
        const content =
          request.method === "POST" ? undefined : (files.get(path) ?? page.file?.(decodeURIComponent(path)));
        send(content ? 200 : 404, content ?? plain("There is no such page."));
      }
    } catch (error) {
      const isExpected = error instanceof InputError;
      sendLine(isExpected ? 422 : 500, { error: `${isExpected ? "" : "internal error: "}${messageOf(error)}` }).end();
    }
    pages.waitAgain();
  }

  await once(server.listen(0, LOOPBACK), "listening");
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    closed: once(server, "close").then(() => undefined),
    notify: (event) => pages.notify(event),
    close,
  };
}

async function inputOf(request: IncomingMessage): Promise<unknown> {
  if (!(Number(request.headers["content-length"]) <= MOST_REQUEST_BYTES)) throw new InputError("the call is too large");
  return json(request).catch(() => Promise.reject(new InputError("the call is not JSON")));
}

function filesOf(page: ServedPage): Map<string, Content> {
  const { style, script } = pageAssets(page.script);
  const html = `<!doctype html>
<html lang="en" data-page="${page.style}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(page.title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="style.css">
<script src="script.js" defer></script>
<body></body>
</html>
`;
  return new Map([
    ["", { type: "text/html; charset=utf-8", body: html }],
    ["style.css", { type: "text/css; charset=utf-8", body: style }],
    ["script.js", { type: "text/javascript; charset=utf-8", body: script }],
  ]);
}
