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
export async function audit({ db, user, origin }: Desk, entry: AuditEntry): Promise<void> {
  const { action, agency, subject, before, after } = entry;
  await db.query(
    `insert into audit (user_id, origin, action, agency, subject, before, after)
     values ($1, $2, $3, $4, $5, $6, $7)`,
    [user.id, origin, action, agency, subject, withoutBlanks(before), withoutBlanks(after)],
  );
}
