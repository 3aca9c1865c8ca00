import { setFlagsFromString } from "node:v8";

/** A lint or a site is done within a second or two. Node's deepest optimizing takes longer than that to pay, and competes for the CPU. */
export function tuneForShortRun(): void {
  setFlagsFromString("--no-turbo-inlining");
  // Nearly all that is read stays in use, so early collections free nothing.
  setFlagsFromString("--semi-space-growth-factor=16");
}
