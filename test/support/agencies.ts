import { expect } from 'vitest';
import { batchCsv } from './command.js';

const csv = (header, rows) => `${header}\n${rows.join('\n')}\n`;

/** Adds STARS agencies, each with fund 1000 and the demo's coding. */
export async function addAgencies(load, ...codes) {
  const files = {
    agencies: csv(
      'code,name,profile',
      codes.map((code) => `${code},AGENCY ${code},STARS`),
    ),
    tables: csv(
      'table_id,agency,code,title',
      codes.flatMap((code) =>
        ['22,1000', '11,3710', 'PCA,85010'].map(
          (row) => `${row.replace(',', `,${code},`)},A TITLE`,
        ),
      ),
    ),
    indexes: csv(
      'agency,code,title,fund,budget_unit',
      codes.map((code) => `${code},0520,AN INDEX,1000,0500`),
    ),
  };
  for (const [kind, content] of Object.entries(files))
    expect(await load(kind, content, kind === 'agencies' ? 'ADMIN' : 'CENTRAL1')).toMatchObject({
      status: 0,
    });
}

const BARE = { index: '', pca: '', object: '', vendor_no: '', vendor_sfx: '' };

/** A line with no vendor, coded as an expenditure if its code is one. */
export const entry = (agency, batch_type, batch_no, trans_code, amount, more = {}) => ({
  ...(['240', '326'].includes(trans_code) ? { vendor_no: '', vendor_sfx: '' } : BARE),
  ...{ agency, batch_type, batch_no, trans_code, amount, ...more },
});

export async function importEntries(office, rows) {
  const dated = rows.map((row) => ({ batch_date: office.today, doc_date: office.today, ...row }));
  expect(await office.load('batch', batchCsv(dated))).toMatchObject({ status: 0, stderr: '' });
}

export async function release(office, ...rows) {
  const central = await office.signOn('CENTRAL2');
  for (const key of new Set(rows.map((row) => [row.agency, row.batch_type, row.batch_no].join()))) {
    const [agency, type, number] = key.split(',');
    expect(
      await central.act('R', number, { 'BATCH AGENCY': agency, 'BATCH TYPE': type }),
    ).toContain('BEEN RELEASED');
  }
}

export async function postEntries(office, rows) {
  await importEntries(office, rows);
  await release(office, ...rows);
  return office.cycle();
}
