import { Refusal } from '../values/refusal.js';
import { spokenName } from '../values/text.js';

export const flagOf = (name: string): string =>
  name === 'printerId' ? 'printer' : spokenName(name).toLowerCase();

/** Words a refusal for the command line, where each field was a flag. */
export function namingFlags(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  const faults = error.findings.map(({ field, message }) =>
    field ? `--${flagOf(field)}: ${message}` : message,
  );
  throw new Error(faults.join('; '));
}
