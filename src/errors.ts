/** Where in the user's input something is. Lines count from 1; a column is a name or a position. */
export interface Place {
  file?: string | undefined;
  line?: number | undefined;
  column?: string | number | undefined;
}

/** Bad usage or unreadable input: shown as one message, never as a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    super([describePlace(place), reason].filter(Boolean).join(": "));
  }
}

function describePlace({ file, line, column }: Place): string {
  const position = [line, typeof column === "number" ? column : undefined].filter((part) => part !== undefined);
  const start =
    file === undefined ? (line === undefined ? "" : `line ${position.join(":")}`) : [file, ...position].join(":");
  return [start, typeof column === "string" ? `column "${column}"` : ""].filter(Boolean).join(", ");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
