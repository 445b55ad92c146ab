import type { Batch } from '../accounting/batches.js';
import { PAYMENT_SIGN, RULED_LINES } from '../accounting/documents.js';
import { type Desk, may } from '../security/users.js';
import { refuse } from '../values/refusal.js';

export const isSecondPerson = ({ user }: Desk, { authors }: Batch): boolean =>
  may(user, 'release') && !authors.includes(user.id);

/**
 * Moving or removing some of what a payee is owed, while they have a credit waiting in any batch,
 * could pay them more than the net that was approved. Nothing of the kind follows from moving it all.
 */
export async function checkCreditsStay(desk: Desk, batch: Batch, lineIds: number[]): Promise<void> {
  if (isSecondPerson(desk, batch)) return;
  const parted = await desk.db.query(
    `select from ${RULED_LINES}
     where l.agency = $1 and t.payment_code is not null
       and (l.id in (select line_id from payables) or l.batch_id in (select id from batches where status = 'R'))
       and l.vendor_no in (select vendor_no from lines where id = any ($2))
     group by l.vendor_no, l.vendor_sfx, l.payee_name
     having bool_or(l.id = any ($2)) and bool_or(${PAYMENT_SIGN} < 0)
       and (bool_or(l.id <> all ($2)) or sum(${PAYMENT_SIGN} * l.amount) < 0)`,
    [batch.agency, lineIds],
  );
  if (parted.length > 0)
    refuse(
      'THAT PARTS A CREDIT FROM ITS PAYMENTS, SO IT TAKES A SUPERVISOR WHO DID NOT KEY THE BATCH',
    );
}
