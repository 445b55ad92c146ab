import { audit } from '../security/audit.js';
import { atomically, authorize, type Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import type { Appropriation, Control } from './funds.js';

export async function agencyControl({ db, user }: Desk, agency: string): Promise<Control> {
  authorize(user, 'inquire', agency);
  const [found] = await db.query<{ control: Control }>(
    'select budget_control as control from agencies where code = $1',
    [agency],
  );
  return found?.control ?? refuse(`${agency} IS NOT ON FILE`, 'agency');
}

export function setAgencyControl(outer: Desk, agency: string, control: Control): Promise<void> {
  return atomically(outer, async (desk) => {
    authorize(desk.user, 'override', agency);
    const before = { control: await agencyControl(desk, agency) };
    await desk.db.query('update agencies set budget_control = $2 where code = $1', [
      agency,
      control,
    ]);
    const subject = `agency ${agency}`;
    await audit(desk, {
      action: 'set budget control',
      agency,
      subject,
      before,
      after: { control },
    });
  });
}

export type BudgetId = Pick<Appropriation, 'bfy' | 'fund' | 'budgetUnit'> & { agency: string };

/** Null makes the appropriation follow its agency again. */
export function setBudgetControl(
  outer: Desk,
  id: BudgetId,
  control: Control | null,
): Promise<void> {
  const { agency, bfy, fund, budgetUnit } = id;
  const [key, where] = [
    [agency, bfy, fund, budgetUnit],
    'where (agency, bfy, fund, budget_unit) = ($1, $2, $3, $4)',
  ];
  return atomically(outer, async (desk) => {
    authorize(desk.user, 'override', agency);
    const [before] = await desk.db.query<object>(
      `select control from appropriations ${where} for no key update`,
      key,
    );
    await desk.db.query(`update appropriations set control = $5 ${where}`, [...key, control]);
    const subject = `budget ${key.join(' ')}`;
    await audit(desk, {
      action: 'set budget control',
      agency,
      subject,
      before,
      after: { control },
    });
  });
}
