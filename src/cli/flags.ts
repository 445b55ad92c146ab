import { type Amount, amount } from '../values/amount.js';
import { Refusal, refuse } from '../values/refusal.js';
import { spokenName } from '../values/text.js';

const FLAGS: Record<string, string> = { printerId: 'printer', runNo: 'run', taxState: 'state' };

export const flagOf = (name: string): string => FLAGS[name] ?? spokenName(name).toLowerCase();

export const flagAmount = (text: string, field: string): Amount =>
  /^\d{1,9}(\.\d\d?)?$/.test(text)
    ? amount(text)
    : refuse('must be an amount, such as 1234.50', field);

/** Words a refusal for the command line, where each field was a flag. */
export function namingFlags(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  const faults = error.findings.map(({ field, message }) =>
    field ? `--${flagOf(field)}: ${message}` : message,
  );
  throw new Error(faults.join('; '));
}
