import { randomUUID } from 'node:crypto';
import type { Database } from '../db/database.js';

const LOOK_EVERY_MS = 2000;
const RENEW_SECONDS = 30;

/** SQL for the IDs of those who are signed on anywhere, once for each terminal. */
export const SIGNED_ON = `select unnest(user_ids) from signed_on where seen_at > now() - interval '${3 * RENEW_SECONDS} seconds'`;

/** Keeps the database told who is at this program's terminals, and gives what stops it. A failure waits for the next try. */
export function announce(db: Database, userIds: () => string[]): () => Promise<void> {
  const program = randomUUID();
  let told = { ids: '', at: 0 };
  let telling: Promise<unknown> | undefined;
  const tell = (ids: string[]): Promise<unknown> =>
    db
      .query(
        `with gone as (delete from signed_on where program <> $1 and seen_at < now() - interval '1 day')
         insert into signed_on values ($1, $2, now()) on conflict (program) do update set user_ids = $2, seen_at = now()`,
        [program, ids],
      )
      .then(
        () => (told = { ids: ids.join(), at: Date.now() }),
        () => undefined,
      );
  const timer = setInterval(() => {
    const ids = userIds();
    const isStale = ids.length > 0 && Date.now() - told.at > RENEW_SECONDS * 1000;
    if (isStale || ids.join() !== told.ids)
      telling ??= tell(ids).finally(() => (telling = undefined));
  }, LOOK_EVERY_MS).unref();
  return async () => {
    clearInterval(timer);
    await telling;
    if (told.ids !== '') await tell([]);
  };
}
