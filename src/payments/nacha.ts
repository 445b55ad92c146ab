import { type Cells, writeRecord } from '../files/fixed-width.js';
import { loadLayout } from '../files/layout-file.js';
import type { Desk } from '../security/users.js';
import { openVault } from '../security/vault.js';
import { type Amount, sum } from '../values/amount.js';
import { groupBy } from '../values/groups.js';
import { ascii } from '../values/text.js';
import { type Entry, FILE_MODIFIERS } from './ach-entries.js';
import type { BankFile, Sink } from './bank-file.js';

const BLOCKING_FACTOR = 10;

type Filed = Entry & { traceNo: string; batch: number };

const DESCRIPTIONS = { credit: 'VENDOR PAY', prenote: 'PRENOTE', reversal: 'REVERSAL', offset: '' };

/** An offset is the opposite of the rest of its batch. */
const isDebit = ({ kind }: Entry, [first]: Entry[]): boolean =>
  kind === 'reversal' || (kind === 'offset' && first?.kind !== 'reversal');

/** Checking accounts are in the 20s and savings in the 30s. */
const transactionCode = (entry: Entry, batch: Entry[]): string =>
  (entry.account[2] === 'S' ? '3' : '2') +
  (entry.kind === 'prenote' ? '3' : isDebit(entry, batch) ? '7' : '2');

/** A CCD credit carries one addendum: an X12 remittance segment with its invoices. */
const addendumOf = ({ kind, account, remittance, amount }: Entry): string | undefined => {
  if (kind !== 'credit' || account[3] !== 'CCD') return undefined;
  const invoices = ascii(remittance)
    .replace(/[*\\~]/g, ' ')
    .slice(0, 50)
    .trim();
  return `RMR*IV*${invoices}**${amount.toFixed(2)}\\`;
};

interface Totals extends Cells {
  count: number;
  hash: number;
  debits: Amount;
  credits: Amount;
}

function totalsOf(batches: Filed[][]): Totals {
  const all = batches.flat();
  const side = (debit: boolean): Amount =>
    sum(
      batches.flatMap((batch) =>
        batch.filter((each) => isDebit(each, batch) === debit).map((each) => each.amount),
      ),
    );
  return {
    count: all.length + all.filter(addendumOf).length,
    hash: all.reduce((hash, { account }) => (hash + Number(account[0].slice(0, 8))) % 1e10, 0),
    debits: side(true),
    credits: side(false),
  };
}

export async function writeNacha(desk: Desk, file: BankFile, sink: Sink): Promise<void> {
  const [layout, vault] = [loadLayout('nacha'), await openVault(desk)];
  const { title, routingNo, companyId } = file.settings;
  const common = {
    companyId,
    payerName: ascii(file.settings.payerName),
    origin: routingNo.slice(0, 8),
  };
  const records: string[] = [];
  const put = (name: string, cells: Cells): number =>
    records.push(writeRecord(layout, name, { ...common, ...cells }));
  const entries = await desk.db.query<Filed>(
    'select * from ach_entries where file_id = $1 order by trace_no',
    [file.id],
  );
  const batches = [...groupBy(entries, ({ batch }) => batch).values()];

  put('fileHeader', {
    routingNo,
    fileDate: file.madeOn,
    fileTime: file.madeAt.toTimeString().slice(0, 5).replace(':', ''),
    modifier: FILE_MODIFIERS.charAt(file.place - 1),
    bankName: ascii(title),
    fileNo: file.id,
  });
  for (const batch of batches) {
    const [{ kind, account, batch: batchNo }] = batch as [Filed];
    const isMixed = batch.some((entry) => entry.kind === 'offset');
    const serviceClass = isMixed ? 200 : kind === 'reversal' ? 225 : 220;
    const { effectiveDate } = file;
    put('batchHeader', {
      serviceClass,
      batchNo,
      effectiveDate,
      entryClass: account[3],
      description: (kind === 'credit' && account[4]) || DESCRIPTIONS[kind],
    });
    for (const entry of batch) {
      const [[routing, number], remittance] = [entry.account, addendumOf(entry)];
      put('entry', {
        transactionCode: transactionCode(entry, batch),
        routingNo: routing,
        accountNo: entry.kind === 'offset' ? number : vault.open(number),
        amount: entry.amount,
        reference: entry.paymentNo ?? (ascii(entry.vendorNo) || entry.kind.toUpperCase()),
        name: ascii(entry.name).trim() || ascii(entry.vendorNo),
        addendaCount: Number(remittance !== undefined),
        traceNo: entry.traceNo,
      });
      if (remittance) put('addenda', { remittance, entryNo: entry.traceNo.slice(-7) });
    }
    put('batchControl', { serviceClass, batchNo, ...totalsOf([batch]) });
  }
  const blockCount = Math.ceil((records.length + 1) / BLOCKING_FACTOR);
  put('fileControl', { batchCount: batches.length, blockCount, ...totalsOf(batches) });
  while (records.length % BLOCKING_FACTOR !== 0) records.push('9'.repeat(layout.length));
  await sink(records.map((record) => record + layout.lineEnd).join(''));
}
