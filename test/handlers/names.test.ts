import { expect, test } from 'vitest';
import { plainName } from '../../src/values/text.js';
import { openOffice } from '../support/office.js';
import { hire, HIRED, load } from '../support/payroll.js';

const NAMES = [
  'ÁLVAREZ PLUMBING',
  "O'BRIEN GLASS",
  'OBRIST FEED',
  'OAKS DAIRY',
  "CAFÉ MÜLLER-O'NEIL",
  'SMITH-JONES LAW',
  'ŁUKASZ STRAßE',
];

async function withVendors(names = NAMES) {
  const office = await openOffice();
  const rows = names.map((name, at) => `8000000${10 + at},00,${name},${at} OAK ST,TOPEKA,KS,66601`);
  await office.load(
    'vendors',
    ['vendor_no,vendor_sfx,name,address,city,state,zip', ...rows].join('\n'),
  );
  return office;
}

const listed = (user) =>
  user.session.display.spans
    .filter(({ row, column }) => row > 4 && column === 21)
    .map(({ text }) => text.trim())
    .filter(Boolean);

test('S02A finds a vendor without its accents or punctuation, and by any word', async () => {
  const clerk = await (await withVendors()).at('CLERK1', 'S02A');
  for (const [typed, first] of [
    ['ALVAREZ', 'ÁLVAREZ PLUMBING'],
    ['álvarez', 'ÁLVAREZ PLUMBING'],
    ['OBRIEN', "O'BRIEN GLASS"],
    ['O BRIEN', "O'BRIEN GLASS"],
    ['ONEIL', "CAFÉ MÜLLER-O'NEIL"],
    ['PLUMB', 'ÁLVAREZ PLUMBING'],
    ['LAW JONES', 'SMITH-JONES LAW'],
    ['LUKASZ STRASSE', 'ŁUKASZ STRAßE'],
  ]) {
    expect(await clerk.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': typed })).toContain('Z06');
    expect(listed(clerk)[0], typed).toBe(first);
  }
  await clerk.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': 'O' });
  expect(listed(clerk).slice(0, 4)).toEqual([
    'OAKS DAIRY',
    "O'BRIEN GLASS",
    'OBRIST FEED',
    'OFFICE MART',
  ]);
  for (const odd of ["'", '(*:&|!', '\\'])
    expect(await clerk.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': odd })).toContain('Z06');
});

test('N pages through the names that start with a word, then those that have it, each once', async () => {
  const numbers = Array.from({ length: 12 }, (_, at) => 10 + at);
  const names = [
    ...numbers.map((number) => `YEW ${number}`),
    ...numbers.map((number) => `A${number} YEW`),
    'ZED YEW',
    'ZOO',
  ];
  const clerk = await (await withVendors(names)).at('CLERK1', 'S02A');
  await clerk.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': 'YEW' });
  const first = listed(clerk);
  await clerk.press('ENTER');
  expect([...first, ...listed(clerk)]).toEqual(names);
});

test.each(['ALVAREZ PLUMBING, L.L.C.', 'OBRIEN GLASS CO', 'JONES & SMITH LAW', 'O BRIEN GLASS'])(
  'a new vendor named %s is like one on file',
  async (name) => {
    const user = await (await withVendors()).at('CENTRAL1', 'S5200');
    const address = { address: '77 ELM ST', city: 'TOPEKA', state: 'KS', zip: '66601' };
    expect(
      await user.fill('ENTER', { action: 'A', vendorNo: '800000099', name, ...address }),
    ).toContain('W21');
  },
);

test('employees are found and sorted in the same way', async () => {
  const office = await openOffice();
  await load(
    office,
    'employees',
    HIRED,
    hire(901, 'ÑÚÑEZ'),
    hire(902, "N'DOUR"),
    hire(903, 'NASH'),
  );
  const clerk = await office.at('PAYCLERK', 'EMPFND');
  expect(await clerk.fill('ENTER', { wanted: 'PAT' })).toMatch(/NASH.*N'DOUR.*ÑÚÑEZ/);
  expect(await clerk.fill('ENTER', { wanted: 'pat nunez' })).toContain('000901');
  expect(await clerk.fill('ENTER', { wanted: 'NDOUR' })).toContain('000902');
});

test.each([
  ['CLERK1', 'void check', 'S044'],
  ['CLERK1', 'voids checks', 'S044'],
  ['CLERK1', 'credit memo', 'S505'],
  ['CLERK1', 'purchase order', 'S(505|064)'],
  ['CLERK9', 'credit memo', 'IN.1.1'],
  ['CLERK1', 'in.3', 'IN.3'],
])('HELP for %s puts the screen for "%s" first', async (userId, words, id) => {
  const user = await (await openOffice()).at(userId, 'HELP');
  expect(await user.press('ENTER', { WORDS: words })).toMatch(
    new RegExp(`GOES THERE SCREEN ${id} `),
  );
});

test("HELP finds a code by its title's words, without their accents", async () => {
  const office = await openOffice();
  await office.load(
    'indexes',
    "agency,code,title,fund,budget_unit\n173,0777,PEÑA'S CAFÉ,1000,0500",
  );
  expect(
    await (await office.at('CLERK1', 'HELP')).press('ENTER', { WORDS: 'PENAS CAFE' }),
  ).toContain('CODE 0777');
});

test('Postgres and the screens make the same plain names', async () => {
  const names = [...NAMES, ' A.B.C.  & Søn ', 'ÆSIR’S Œuvre'];
  const { db } = await openOffice();
  const found = await db.query('select plain_name(name) as name from unnest($1::text[]) name', [
    names,
  ]);
  expect(found.map(({ name }) => name)).toEqual(names.map(plainName));
});
