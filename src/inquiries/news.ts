import fs from 'node:fs';
import { onlyRow } from '../db/database.js';
import { agenciesOf, type Desk, may } from '../security/users.js';
import { shippedPath } from '../values/shipped.js';
import { counted } from '../values/text.js';

/** The records of table NEWS that are in force, then what awaits the user's agencies. */
export async function newsFor({ db, user, today }: Desk): Promise<string[]> {
  const { news, errors, rejected, unpaid } = await onlyRow<
    { news: string[] } & Record<'errors' | 'rejected' | 'unpaid', number>
  >(
    db,
    `select array(select title from descriptors where table_id = 'NEWS' and active
         and daterange(start_date, end_date, '[]') @> $2::date and ($1::text[] is null or agency = any ($1 || ''::text))
         order by agency, code) as news,
       (select count(*) from batches where status = 'E' and ($1 is null or agency = any ($1))) as errors,
       (select count(*) from rejected_batches where business_date > $2::date - 7 and ($1 is null or agency = any ($1))) as rejected,
       (select count(*) from payables join lines on id = line_id where $1 is null or agency = any ($1)) as unpaid`,
    [agenciesOf(user), today],
  );
  const waiting = [
    errors > 0 && `${counted(errors, 'BATCH IS', 'BATCHES ARE')} IN ERROR; SEE IN.3`,
    rejected > 0 &&
      `${counted(rejected, 'INTERFACE BATCH WAS', 'INTERFACE BATCHES WERE')} REJECTED IN THE LAST WEEK; SEE REPORT DWP8001`,
    unpaid > 0 &&
      `${counted(unpaid, 'POSTED TRANSACTION IS', 'POSTED TRANSACTIONS ARE')} NOT YET PAID; SEE IN.2`,
  ];
  return [...news, ...(may(user, 'inquire') ? waiting.flatMap((line) => line || []) : [])];
}

/** What each message code means, and what to do about it. */
export function messageMeanings(): Map<string, string> {
  const lines = fs.readFileSync(shippedPath('screens/messages.txt'), 'utf8').split('\n');
  return new Map(
    lines
      .filter((line) => /^\w{3} /.test(line))
      .map((line) => [line.slice(0, 3), line.slice(3).trim()]),
  );
}
