import { padCode } from '../accounting/line.js';
import type { Desk } from '../security/users.js';
import { type Draft, Faults, recordedCode } from './draft.js';

// An RD code stands for one user, and lists the transactions that may be recorded in their name.

export interface RdCode {
  code: string;
  userId: string;
  transactions: string[];
  /** Null for a user of all agencies. */
  agencies: string[] | null;
}

const RD_CODES = `
  select r.*, case when u.agency is not null then u.agency || u.other_agencies end as agencies
  from rd_codes r join users u on u.id = r.user_id where r.active and u.active`;

export const findRd = async ({ db }: Desk, code: string): Promise<RdCode | undefined> =>
  (await db.query<RdCode>(`${RD_CODES} and code = $1`, [padCode(code, 5)]))[0];

export const ownRd = async ({ db, user }: Desk): Promise<RdCode | undefined> =>
  (await db.query<RdCode>(`${RD_CODES} and user_id = $1`, [user.id]))[0];

export const mayRecord = (rd: RdCode | undefined, code: string): boolean =>
  rd?.transactions.some((each) => each === code || each === code.slice(0, 3)) ?? false;

/** Fills in the source RD code, and checks it and any additional one. */
export async function checkRdCodes(
  desk: Desk,
  agency: string,
  draft: Draft,
  faults: Faults,
  keyedBy = desk.user.id,
): Promise<void> {
  const { head } = draft;
  const source = await (head.sourceRd ? findRd(desk, head.sourceRd) : ownRd(desk));
  const code = recordedCode(draft);
  if (!source)
    faults.add(
      'sourceRd',
      head.sourceRd
        ? `${head.sourceRd} IS NOT AN ACTIVE RD CODE`
        : `${desk.user.id} HAS NO RD CODE; AN ADMINISTRATOR GIVES ONE ON SAU`,
    );
  else if (!mayRecord(source, code) || source.agencies?.includes(agency) === false)
    faults.add('sourceRd', `RD ${source.code} IS NOT AUTHORIZED FOR ${code} IN AGENCY ${agency}`);
  head.sourceRd = source?.code ?? head.sourceRd;

  if (head.authRd === '') return;
  const other = await findRd(desk, head.authRd);
  if (!other) faults.add('authRd', `${head.authRd} IS NOT AN ACTIVE RD CODE`);
  else if (other.userId === keyedBy || other.code === head.sourceRd)
    faults.add('authRd', 'MUST BE THE RD CODE OF ANOTHER PERSON');
  head.authRd = other?.code ?? head.authRd;
}
