import { withoutComments } from "./parse.js";

/** The text between two JSON entries, cut so that each can take its own lines and comments along. */
export interface Gap {
  hasComma: boolean;
  beforeComma: string;
  /** To the end of the line. */
  afterComma: string;
  /** This belongs to what follows. */
  rest: string;
}

export function splitGap(gap: string): Gap {
  const blanked = withoutComments(gap);
  const comma = blanked.indexOf(",");
  const lineStart = blanked.indexOf("\n", comma + 1) + 1 || comma + 1;
  return {
    hasComma: comma >= 0,
    beforeComma: gap.slice(0, Math.max(0, comma)),
    afterComma: gap.slice(comma + 1, lineStart),
    rest: gap.slice(lineStart),
  };
}
