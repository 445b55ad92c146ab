const MOST_REMEMBERED = 2000;

/** A pure function that is worked out once for each text, for those that are asked the same things line after line. */
export function remembered<Result>(work: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    let result = known.get(text);
    if (result !== undefined) return result;
    if (known.size === MOST_REMEMBERED) known.clear();
    known.set(text, (result = work(text)));
    return result;
  };
}
