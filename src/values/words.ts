/** A fault in a screen, menu, script or printer file. Lines and columns count from 1. */
export class SourceError extends Error {
  /** More faults, found in the same reading. */
  others: SourceError[] = [];

  constructor(
    readonly place: Place,
    message: string,
  ) {
    super(`${place.file}:${place.line}:${place.column}: ${message}`);
  }
}

export function faultsIn(error: unknown): SourceError[] {
  if (!(error instanceof SourceError)) throw error;
  return [error, ...error.others];
}

/** Like `map`, but it goes on past a fault, and then throws the first with the others in it. */
export function gather<Item, Result>(
  items: Item[],
  work: (item: Item, order: number) => Result,
): Result[] {
  const faults: SourceError[] = [];
  const results = items.flatMap((item, order) => {
    try {
      return [work(item, order)];
    } catch (error) {
      faults.push(...faultsIn(error));
      return [];
    }
  });
  // A field in a list is at fault once, not once for each row.
  const [first, ...others] = new Map(faults.map((fault) => [fault.message, fault])).values();
  if (first) throw Object.assign(first, { others });
  return results;
}

/** The same, for steps that differ. */
export const together = <Results extends unknown[]>(
  ...steps: { [Order in keyof Results]: () => Results[Order] }
): Results => gather(steps as (() => unknown)[], (step) => step()) as Results;

export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Word extends Place {
  text: string;
}

export interface SourceLine {
  file: string;
  line: number;
  text: string;
}

export const sourceLines = (file: string, text: string): SourceLine[] =>
  text
    .replace(/^\ufeff/, '')
    .split(/\r\n|\r|\n/)
    .map((each, above) => ({ file, line: above + 1, text: each.trimEnd() }));

export const startOf = ({ file, line }: SourceLine): Place => ({ file, line, column: 1 });

/** Splits on spaces. Quotes keep spaces, "" inside them is a quote, and # starts a comment. */
export function wordsOf({ file, line, text }: SourceLine): Word[] {
  const words: Word[] = [];
  for (const match of text.matchAll(/#.*|(?:"(?:[^"]|"")*"|[^\s"])+|"/g)) {
    const place = { file, line, column: match.index + 1 };
    if (match[0].startsWith('#')) break;
    if (match[0] === '"') throw new SourceError(place, 'this quote is never closed');
    const unquoted = match[0].replace(/"((?:[^"]|"")*)"/g, (_, inner: string) =>
      inner.replaceAll('""', '"'),
    );
    words.push({ ...place, text: unquoted });
  }
  return words;
}
