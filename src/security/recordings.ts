import { type Database, onlyRow } from '../db/database.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { audit } from './audit.js';
import { atomically, type Desk } from './users.js';

export const RECORDING_SCREEN = 'RECORD';
export const MOST_KEYS = 2000;
const DAYS_KEPT = 30;

export interface Recording {
  id: number;
  userId: string;
  businessDate: PlainDate;
  keys: number;
  purpose: string;
}

/** Keeps what one user keys at one terminal, from when they ask until they stop or sign off. */
export class Recorder {
  private open: { id: number; keys: number; screenId: string } | undefined;

  constructor(private readonly db: Database) {}

  async start(outer: Desk, purpose: string): Promise<number> {
    const id = await atomically(outer, async (desk) => {
      const { db, user, today } = desk;
      await db.query(`delete from recordings where business_date < $1::date - ${DAYS_KEPT}`, [
        today,
      ]);
      const made = await onlyRow<{ id: number }>(
        db,
        'insert into recordings (user_id, business_date, purpose) values ($1, $2, $3) returning id',
        [user.id, today, purpose],
      );
      await audit(desk, {
        action: 'start recording',
        agency: user.agency ?? '',
        subject: `recording ${made.id}`,
      });
      return made.id;
    });
    this.open = { id, keys: 0, screenId: '' };
    return id;
  }

  stop(): { id: number; keys: number } | undefined {
    const { open } = this;
    this.open = undefined;
    return open;
  }

  /** Each key is stored at once, so that a recording of a crash survives it. */
  async take(screenId: string, script: () => string[]): Promise<void> {
    const { open } = this;
    if (!open || screenId === RECORDING_SCREEN || open.keys === MOST_KEYS) return;
    const heading = screenId === open.screenId ? [] : ['', `# ${screenId}`];
    open.screenId = screenId;
    await this.db.query('insert into recorded_keys values ($1, $2, $3)', [
      open.id,
      ++open.keys,
      [...heading, ...script()].join('\n'),
    ]);
  }
}

export const listRecordings = (db: Database): Promise<Recording[]> =>
  db.query(
    'select *, (select count(*) from recorded_keys where recording_id = id) as keys from recordings order by id',
  );

export async function recordedScript(db: Database, id: number): Promise<string> {
  const { userId, businessDate, purpose } =
    (await listRecordings(db)).find((each) => each.id === id) ??
    refuse(`There is no recording ${id}. \`greenbar recordings\` lists them.`);
  const keys = await db.query<{ script: string }>(
    'select script from recorded_keys where recording_id = $1 order by seq',
    [id],
  );
  const heading = [
    `# Recording ${id}${purpose && `: ${purpose}`}`,
    `# Keyed by ${userId} on ${businessDate}. Replay it on a demo or a restored copy, never on the live books:`,
    `#   greenbar script FILE --user ${userId} --data COPY`,
  ];
  return `${[...heading, ...keys.map(({ script }) => script)].join('\n')}\n`;
}
