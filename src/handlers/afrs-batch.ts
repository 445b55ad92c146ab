import { balanceBatch, imbalance, releaseBatch } from '../accounting/approvals.js';
import type { Batch, SeenBatch } from '../accounting/batches.js';
import { loadSettings } from '../accounting/settings.js';
import type { Values } from '../forms/handler.js';
import type { PickRequest } from '../forms/picking.js';
import { isSecondPerson } from '../payments/credits.js';
import type { Desk } from '../security/users.js';
import { withCommas } from '../values/amount.js';
import { type BiennialMonth, biennialMonthOf } from '../values/biennium.js';
import { formatDate } from '../values/date.js';
import { Refusal, refuse } from '../values/refusal.js';
import { withCautionsOf } from './cautions.js';
import { go, type Move } from './handler.js';

// What the AFRS screens that work on one batch have in common.

export const NO_BATCH = 'NO BATCH IS OPEN; CREATE ONE ON IN.1, OR SELECT ONE ON IN.3';

/** As AFRS writes it: date, type, number, duplicate indicator and transaction type. */
export const headerText = (
  { batchDate, batchType, batchNo, generation }: Batch,
  recordType = 'A',
): string =>
  `${formatDate(batchDate, 'YYMMDD')} ${batchType} ${batchNo} ${generation} ${recordType}`;

export const firstMonthOf = async ({ db }: Desk): Promise<number> =>
  (await loadSettings(db)).fiscalYearFirstMonth;

export const monthOf = async (
  desk: Desk,
  { effectiveDate }: Pick<Batch, 'effectiveDate'>,
): Promise<BiennialMonth> => biennialMonthOf(effectiveDate, await firstMonthOf(desk));

export const twoDigits = (month: string): string => month && month.padStart(2, '0');

export const sourceFields = { majorGroup: 'text', majorSource: 'text' } as const;

/** A major group and a major source are together one revenue code. */
export const revenueObjectOf = ({ majorGroup, majorSource }: Values<typeof sourceFields>): string =>
  twoDigits(majorGroup) + twoDigits(majorSource);

/** The pick lists need the batch's type and the revenue code, which these screens show in other forms. */
export function refinePick(request: PickRequest): PickRequest {
  const { header = '', majorGroup = '', majorSource = '' } = request.beside;
  const [, batchType = ''] = header.split(' ');
  const revenueObject = revenueObjectOf({ majorGroup, majorSource });
  return { ...request, beside: { ...request.beside, batchType, revenueObject } };
}

/** The fields that show the elements which AFRS keys another way. */
const FIELD_OF: Record<string, string> = {
  revenueObject: 'majorGroup',
  effectiveDate: 'postingMonth',
  bfy: 'postingMonth',
  zipExtension: 'zip',
};

export const fieldOf = (element = ''): string => FIELD_OF[element] ?? element;

export function inAfrsTerms(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  throw new Refusal(error.findings.map((each) => ({ ...each, field: fieldOf(each.field) })));
}

/** Each of these screens can release its batch, so it tells the cautions to a user who could. */
export const forReleaser = (desk: Desk, batch: Batch, message = ''): Promise<string> | string =>
  isSecondPerson(desk, batch) ? withCautionsOf(desk, batch.id, message) : message;

type OnBatch = { desk: Desk; state?: { batch: SeenBatch } | null };

export const batchKeys = {
  async release({ desk, state }: OnBatch): Promise<Move> {
    await releaseBatch(desk, state?.batch ?? refuse(NO_BATCH));
    return { ...go('IN.3', {}, 'BATCH HAS BEEN RELEASED'), replace: true };
  },
  async balance({ desk, state }: OnBatch): Promise<{ kind: 'stay'; notice: string }> {
    const batch = await balanceBatch(desk, state?.batch.id ?? refuse(NO_BATCH));
    const fault = await imbalance(desk, batch);
    if (fault) refuse(`BATCH IS OUT OF BALANCE: ${fault}`);
    const totals = `COUNT ${batch.computedCount}, AMOUNT ${withCommas(batch.computedAmount)}`;
    return {
      kind: 'stay',
      notice: await forReleaser(desk, batch, `BATCH IS IN BALANCE: ${totals}`),
    };
  },
};
