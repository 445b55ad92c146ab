import { often } from '../db/database.js';
import type { Desk } from './users.js';

export interface AuditEntry {
  action: string;
  agency: string;
  subject: string;
  before?: object;
  after?: object;
}

const withoutBlanks = (values?: object): string | null =>
  values
    ? JSON.stringify(values, (_, value: unknown) =>
        value === '' || value === null ? undefined : value,
      )
    : null;

/** Call this in the transaction that makes the change, so that neither exists without the other. */
export async function audit({ db, user, origin }: Desk, ...entries: AuditEntry[]): Promise<void> {
  const texts = (name: 'action' | 'agency' | 'subject'): string[] =>
    entries.map((entry) => entry[name]);
  const values = (name: 'before' | 'after'): unknown[] =>
    entries.map((entry) => withoutBlanks(entry[name]));
  await db.query(
    often(`insert into audit (user_id, origin, action, agency, subject, before, after)
     select $1, $2, * from unnest($3::text[], $4::text[], $5::text[], $6::jsonb[], $7::jsonb[])`),
    [
      user.id,
      origin,
      texts('action'),
      texts('agency'),
      texts('subject'),
      values('before'),
      values('after'),
    ],
  );
}
