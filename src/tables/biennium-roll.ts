import { padCode } from '../accounting/line.js';
import { onlyRow } from '../db/database.js';
import { audit } from '../security/audit.js';
import { atomically, authorize, type Desk, may } from '../security/users.js';
import { bienniumOf } from '../values/date.js';
import { refuse } from '../values/refusal.js';

/**
 * Copies a biennium's active records into the next, where it does not have them yet, and says how
 * many. A blank agency, for a central user, rolls every table.
 */
export function rollBiennium(
  outer: Desk,
  agency: string,
  from: string,
): Promise<{ to: string; count: number }> {
  return atomically(outer, async (desk) => {
    const { db, user } = desk;
    const isStatewide = may(user, 'statewide');
    authorize(user, isStatewide || !agency ? 'statewide' : 'tables', agency);
    if (Number(from) % 2 !== 1) refuse('MUST BE THE ODD YEAR THAT ENDS A BIENNIUM', 'from');
    const to = bienniumOf(Number(from) + 2);
    const { count } = await onlyRow<{ count: number }>(
      db,
      `with copied as (
         insert into descriptors (table_id, agency, biennium, code, title, reference_data, start_date, end_date)
         select table_id, agency, $3, code, r.title, reference_data, start_date, end_date
         from descriptors r join descriptor_tables d on d.id = table_id
         where biennium = $2 and active and $1 in ('', agency) and ($4 or d.scope <> 'S')
         on conflict do nothing returning 1)
       select count(*) from copied`,
      [agency, padCode(from, 2), to, isStatewide],
    );
    await audit(desk, {
      action: 'roll biennium',
      agency,
      subject: `biennium ${to}`,
      after: { from, count },
    });
    return { to, count };
  });
}
