import { padCode } from '../accounting/line.js';
import {
  changeTerms,
  type ClaimSearch,
  claimsOfDocument,
  findClaim,
  listClaims,
  type TransactionId,
} from '../payments/terms.js';
import { sum } from '../values/amount.js';
import { refuse } from '../values/refusal.js';
import { batchIdFields, keyedBatchId, ownAgency } from './batch-id.js';
import { documentFields, documentOf } from './document-inquiries.js';
import { go, handler, messages } from './handler.js';
import { listScreen } from './list-screen.js';

// S041 and S042, on which the central office changes how a released claim is paid.

export const disbursementMaintenance = listScreen({
  name: 'S041',
  fields: {
    action: 'text',
    ...documentFields,
    vendorNo: 'text',
    vendorSfx: 'text',
    method: 'text',
    amount: 'amount',
    payeeName: 'text',
    approvalDate: 'date',
    rows: {
      seq: 'number',
      docSfx: 'text',
      agency: 'text',
      transCode: 'text',
      index: 'text',
      pca: 'text',
      budgetUnit: 'text',
      fund: 'text',
      bfy: 'number',
      object: 'text',
      amount: 'amount',
      reverse: 'text',
      method: 'text',
      docDate: 'date',
      vendorNo: 'text',
      vendorSfx: 'text',
      payeeName: 'text',
    },
  },
  async search(turn): Promise<ClaimSearch> {
    const { vendorNo, vendorSfx } = turn.values;
    if (Boolean(vendorNo) !== Boolean(vendorSfx))
      refuse('GIVE BOTH THE VENDOR NUMBER AND ITS MAIL CODE, OR NEITHER', 'vendorNo');
    return {
      ...(await documentOf(turn)),
      vendorNo,
      vendorSfx: padCode(vendorSfx, turn.desk.user.codeWidths.vendorSfx),
    };
  },
  async heading(desk, search) {
    const claims = await claimsOfDocument(desk, search);
    const [{ method, payeeName, approvalDate }] = claims;
    return {
      action: 'R',
      method: claims.every((claim) => claim.method === method) ? method : '',
      amount: sum(claims.map(({ amount }) => amount)),
      payeeName: search.vendorNo && payeeName,
      approvalDate,
    };
  },
  read: listClaims,
  performsUnseen: true,
  shownAs: messages.recalled,
  saves: ['method'],
  async perform({ desk, values: { action, method } }, search) {
    if (action !== 'C') return messages.recalled;
    if (!['H', 'R', 'E'].includes(method))
      refuse('MUST BE H, R OR E; M IS KEYED ONLY WITH THE CLAIM', 'method');
    await changeTerms(desk, (inside) => claimsOfDocument(inside, search), { method });
    return messages.changed;
  },
  exits: { tracking: ({ state }) => go('S037', { document: state?.search }) },
});

const fields = {
  action: 'text',
  ...batchIdFields,
  seq: 'number',
  docNo: 'text',
  docSfx: 'text',
  transCode: 'text',
  payeeName: 'text',
  amount: 'amount',
  dueDate: 'date',
  pdt: 'text',
  fundOverride: 'text',
} as const;

export const dueDateMaintenance = handler<typeof fields, TransactionId>({
  name: 'S042',
  fields,
  open: ({ desk }) => ({ kind: 'stay', values: { agency: ownAgency(desk) }, cursor: 'agency' }),
  actions: {
    async process({ desk, values, state }) {
      const id = { ...keyedBatchId(desk, values), seq: values.seq ?? refuse('REQUIRED', 'seq') };
      const { action, dueDate, pdt, fundOverride } = values;
      if (action === 'C') {
        if (JSON.stringify(state) !== JSON.stringify(id))
          refuse('RECALL THE TRANSACTION WITH ACTION R FIRST', 'action');
        if (!pdt) refuse('REQUIRED', 'pdt');
        await changeTerms(desk, async (inside) => [await findClaim(inside, id)], {
          dueDate,
          pdt,
          fundOverride,
        });
      }
      const notice = `${action === 'C' ? messages.changed : messages.recalled}\n${messages.enterFunction}`;
      return {
        kind: 'stay',
        values: { ...(await findClaim(desk, id)), action: 'R' },
        state: id,
        notice,
      };
    },
  },
});
