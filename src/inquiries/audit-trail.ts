import { readPage } from '../db/keyset.js';
import { agenciesOf, authorize, type Desk, may } from '../security/users.js';
import { addDays, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';

/** Blanks match anything. */
export interface AuditSearch {
  agency: string;
  userId: string;
  /** Found anywhere in an entry's action, subject or values. */
  words: string;
  through: PlainDate | null;
}

export interface AuditRow {
  id: number;
  at: Date;
  userId: string;
  before: Record<string, unknown> | null;
  after: Record<string, unknown> | null;
}

/** Whoever may not see the books sees only the entries about users and settings. */
function entriesFor({ user }: Desk): { sql: string; parameters: unknown[] } {
  authorize(user, 'audit');
  return {
    sql: `select id, at, user_id, origin, upper(action) as action, agency, upper(subject) as subject, before, after
          from audit where ($1::text[] is null or agency = any ($1))
            and ($2 or subject ~ '^(user|settings|agency|approval level)( |$)')`,
    parameters: [agenciesOf(user), may(user, 'inquire')],
  };
}

/** The latest first. */
export function listAudit(
  desk: Desk,
  { agency, userId, words, through }: AuditSearch,
  page: PageRequest,
): Promise<Positioned<AuditRow>[]> {
  const { sql, parameters } = entriesFor(desk);
  const dayEnd = through && new Date(`${addDays(through, 1)}T00:00`);
  return readPage(
    desk.db,
    {
      sql: `${sql} and $3 in ('', agency) and $4 in ('', user_id) and at < coalesce($6::timestamptz, 'infinity')
            and ($5 = '' or strpos(upper(concat_ws(' ', action, subject, before, after)), $5) > 0)`,
      parameters: [...parameters, agency, userId, words, dayEnd],
      order: ['id'],
      descending: true,
    },
    page,
  );
}

export async function auditEntry(desk: Desk, id: number): Promise<AuditRow> {
  const { sql, parameters } = entriesFor(desk);
  const [entry] = await desk.db.query<AuditRow>(`${sql} and id = $3`, [...parameters, id]);
  return entry ?? refuse(`THERE IS NO ENTRY ${id}`);
}
