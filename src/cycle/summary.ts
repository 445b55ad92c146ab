import { counted, spokenName } from '../values/text.js';
import type { CycleResult } from './cycle.js';
import type { Tally } from './step.js';

/** What a cycle did, a line for each thing. The rarer ones are left out when there were none. */
export function summaryOf(done: CycleResult): string[] {
  const rare = (count: number, one: string, many: string, rest: string): string[] =>
    count > 0 ? [`${counted(count, one, many)} ${rest}`] : [];
  const cutOff = counted(done.batchesCutOff, 'unreleased batch', 'unreleased batches');
  return [
    `${counted(done.batchesPosted, 'batch', 'batches')} posted, with ${counted(done.linesPosted, 'line')}`,
    `${counted(done.linesInError, 'line')} returned in error`,
    `${counted(done.warrantsIssued, 'warrant')} issued`,
    `${counted(done.linesUnpaid, 'line')} not yet due, or held from payment`,
    `${counted(done.cancellationsPosted, 'cancellation')} posted`,
    ...rare(done.linesAwaitingLook, 'line', 'lines', 'held on S043, since the payee has changed'),
    ...rare(done.linesAwaitingCash, 'line', 'lines', 'waiting for cash, on report DAFR3581'),
    ...rare(done.depositsIssued, 'deposit or transfer', 'deposits and transfers', 'issued'),
    ...rare(done.paymentsRedeemed, 'payment', 'payments', 'redeemed'),
    ...rare(done.warrantsExpired, 'warrant', 'warrants', 'expired'),
    ...rare(done.returnsPosted, 'deposit', 'deposits', 'taken back, and owed again'),
    ...rare(done.payablesDeleted, 'deleted payable', 'deleted payables', 'reversed'),
    ...rare(done.batchesGenerated, 'Z batch', 'Z batches', 'generated'),
    ...rare(
      done.transfersWaiting,
      'T batch',
      'T batches',
      'left released, until the other agency releases its side',
    ),
    ...rare(done.cashPending, 'record', 'records', 'in the pending cash file, on S083'),
    ...rare(done.installmentsMade, 'installment', 'installments', 'vouchered'),
    ...rare(
      done.installmentsInError,
      'scheduled payment',
      'scheduled payments',
      'in error, on report FTP',
    ),
    ...rare(done.batchesReversed, 'X batch', 'X batches', 'reversed'),
    ...rare(done.monthsClosed, 'month', 'months', `closed, and ${cutOff} deleted`),
    ...rare(
      done.recurringBatches,
      'recurring batch',
      'recurring batches',
      'made, and held for release',
    ),
    ...done.files.map((file) => `Wrote ${file}`),
  ];
}

/** The same in a few words, for one step: BATCHES POSTED 2, LINES POSTED 40. */
export const deedsIn = (tally: Tally): string =>
  Object.entries(tally)
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `${spokenName(name).replaceAll('-', ' ')} ${count}`)
    .join(', ');
