const expanded = new Map<string, readonly string[]>();

/** The names in a list such as "type, mod{1-3}code, {min|max}dam, tc{|(n)|(h)}". */
export function expand(patterns: string): readonly string[] {
  let names = expanded.get(patterns);
  if (!names) expanded.set(patterns, (names = patterns.split(/,\s+/).filter(Boolean).flatMap(expandOne)));
  return names;
}

function expandOne(pattern: string): string[] {
  const open = pattern.indexOf("{");
  if (open < 0) return [pattern];
  const close = pattern.indexOf("}", open);
  const endings = expandOne(pattern.slice(close + 1));
  return choicesOf(pattern.slice(open + 1, close)).flatMap((choice) =>
    endings.map((ending) => pattern.slice(0, open) + choice + ending),
  );
}

function choicesOf(braces: string): string[] {
  if (!/^\d+-\d+$/.test(braces)) return braces.split("|");
  const [first, last] = braces.split("-").map(Number) as [number, number];
  return Array.from({ length: last - first + 1 }, (_, step) => String(first + step));
}
