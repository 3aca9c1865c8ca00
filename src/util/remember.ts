/** A Map or a WeakMap. */
interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The map's value for a key, made and kept on first use. */
export function remember<Key, Value>(known: Store<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make(key)));
  return value;
}

/** What `make` gives, made on first use. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Remembers what `make` gives for each pair of objects. */
export function perPair<First extends object, Second extends object, Value>(
  make: (first: First, second: Second) => Value,
): (first: First, second: Second) => Value {
  const known = new WeakMap<First, WeakMap<Second, Value>>();
  return (first, second) =>
    remember(
      remember(known, first, () => new WeakMap<Second, Value>()),
      second,
      () => make(first, second),
    );
}

/** Remembers answers by cell text: large recipe tables repeat a few cells thousands of times. */
export function perText<Answer>(answer: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => remember(answers, text, answer);
}
