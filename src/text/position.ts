/** Turns offsets in `text` into lines and columns, both counted from 1. */
export function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  const starts = [0];
  let next = text.indexOf(lineEnd);
  return (offset) => {
    // The text is read only as far as is asked.
    for (; next >= 0 && next < offset; next = text.indexOf(lineEnd, next + 1)) starts.push(next + 1);
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  };
}
