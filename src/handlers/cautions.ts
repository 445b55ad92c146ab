import { type Cautioned, cautionsOf, inWords, keyToLetters } from '../accounting/cautions.js';
import type { Desk } from '../security/users.js';

// Cautions are told in the message rows, so that an office's own screens show them too.

const notice = (parts: string[]): string =>
  parts.length > 0 ? `CAUTIONS: ${parts.join(', ')}` : '';

/** For a screen that shows one batch: its message, followed by the batch's cautions. */
export const withCautionsOf = async (desk: Desk, batchId: number, message = ''): Promise<string> =>
  `${message}\n${notice(inWords(await cautionsOf(desk, batchId)))}`;

const MAX_LETTERS = 5;

/** For a row of a list. A plus stands for letters that do not fit. */
export function cautionLetters({ cautions }: Cautioned<object>): string {
  const letters = cautions.map(({ letter }) => letter).join('');
  return letters.length > MAX_LETTERS ? `${letters.slice(0, MAX_LETTERS - 1)}+` : letters;
}

/** For the foot of a list whose rows have those letters. */
export const cautionKey = (batches: Cautioned<object>[]): string => notice(keyToLetters(batches));
