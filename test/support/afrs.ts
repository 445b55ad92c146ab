import { expect } from 'vitest';
import { scratchFile } from './command.js';

// Records are built here from the manual's positions, apart from the product's layout file.

const record = (parts) =>
  Object.entries(parts)
    .reduce((line, [first, text]) => line.padEnd(first - 1) + text, '')
    .padEnd(950);

export const ID = '9990261023FB0810A';

export const header = (id = ID) => record({ 1: id, 18: '00000', 23: '27', 25: '16' });

/** `changes` are by first position. */
export const detail = (seq, changes = {}, id = ID) =>
  record({
    ...{
      1: id,
      18: String(seq).padStart(5, '0'),
      23: '210',
      28: '27',
      30: '16',
      32: '16',
      34: '9990',
    },
    ...{ 46: '011', 49: '001', 54: '22100', 59: 'W211', 71: 'EA', 147: '261023', 153: `DOC${seq}` },
    ...{ 180: '0000000000123', 248: 'SWV0012345', 258: '00', ...changes },
  });

export const cents = (amount) => ({ 180: String(amount).padStart(13, '0') });

export const importAfrs = (office, content, user = 'CLERK9', ...flags) =>
  office.greenbar(
    ...[
      'import',
      'afrs',
      scratchFile(Array.isArray(content) ? `${content.join('\n')}\n` : content, 'afrs.txt'),
    ],
    ...['--user', user, ...flags],
  );

export const TRANSACTION = {
  'VENDOR #': ['SWV0012345', '00'],
  'TRANS CODE': '210',
  FUND: '001',
  'APPN INDEX': '011',
  'PROG INDEX': '22100',
  'SUB OBJECT': 'EA',
  AMT: '10000',
};

/** CLERK9 on IN.1.1, in a new batch that has these transactions. */
export async function keyAfrs(office, batch, lines = [], more = {}) {
  const clerk = await office.at('CLERK9', 'IN.1');
  await clerk.press('ENTER', { 'BATCH TYPE': batch.split(' '), ...more });
  for (const line of lines) {
    expect(await clerk.press('ENTER', { ...TRANSACTION, ...line })).toContain('SUCCESSFULLY ADDED');
  }
  return clerk;
}

/** IN.3, limited to one batch type, with a letter typed beside a batch. */
export async function onBatch(office, userId, batch, letter) {
  const user = await office.at(userId, 'IN.3');
  await user.press('ENTER', { 'LIMIT TO': batch.slice(0, 2) });
  await user.select(batch, letter);
  return user;
}

export async function releaseAfrs(office, batch, userId = 'SUPER9') {
  expect((await onBatch(office, userId, batch, 'R')).screen).toContain('HAS BEEN RELEASED');
}

export async function postAfrs(office, batch, lines, more) {
  await keyAfrs(office, batch, lines, more);
  await releaseAfrs(office, batch);
  return office.cycle();
}

/** Those of agency 9990 since the demo was made. */
export const newPayments = async (office) =>
  (await office.rows('payments', { agency: '9990' })).filter(({ amount }) => amount !== '57.90');
