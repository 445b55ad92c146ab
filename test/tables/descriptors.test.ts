import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';

const record = (FUNCTION, table, biennium, key, title = '', more = {}) => ({
  FUNCTION,
  'TABLE ID NUMBER': table,
  BIENNIUM: biennium,
  'TABLE ENTRY KEY': key,
  TITLE: title,
  'REFERENCE DATA': '',
  ...more,
});

test('a record is added, viewed before it is changed, and deleted by Enter twice', async () => {
  const office = await openOffice();
  const [user, other] = [await office.at('SUPER9', 'TM'), await office.at('SUPER9', 'TM.1')];
  await user.press('ENTER', { FUNCTION: '1' });
  expect(await user.press('ENTER', record('A', '2', '27', '10', 'FINANCE'))).toMatch(
    /LAST UPDATE: \S+ SUPER9 .* NUMBER: 02 .* SUCCESSFULLY ADDED/,
  );
  expect(await user.press('ENTER')).toContain('TABLE ENTRY KEY: THIS RECORD IS ALREADY ON FILE');
  expect(await other.press('ENTER', record('C', '02', '27', '10', 'AUDIT'))).toContain(
    'VIEW THE RECORD FIRST',
  );
  expect(await other.press('ENTER', { FUNCTION: 'V' })).toContain('TITLE: FINANCE');
  expect(await other.press('ENTER', { FUNCTION: 'C', TITLE: 'AUDIT' })).toContain(
    'SUCCESSFULLY CHANGED',
  );
  expect(await user.press('ENTER', { FUNCTION: 'C', TITLE: 'BUDGET' })).toMatch(
    /TITLE: BUDGET .* ANOTHER USER HAS CHANGED/,
  );
  expect(await other.press('ENTER', { FUNCTION: 'D', 'TABLE ENTRY KEY': '11' })).toContain(
    'VIEW THE RECORD FIRST',
  );
  expect(await other.press('ENTER', { 'TABLE ENTRY KEY': '10' })).toContain('WILL BE DELETED');
  expect(await user.press('ENTER', { FUNCTION: 'V' })).toContain('TITLE: AUDIT');
  expect(await other.press('ENTER')).toContain('SUCCESSFULLY DELETED');
  expect(await user.press('ENTER')).toContain('RECORD NOT FOUND');
  const trail = await office.rows('audit', { subject: 'descriptor 02 27 10 9990' });
  expect(
    trail.map(({ action, before, after }) => [
      action,
      JSON.parse(before)?.title,
      JSON.parse(after)?.title,
    ]),
  ).toEqual([
    ['add descriptor', undefined, 'FINANCE'],
    ['change descriptor', 'FINANCE', 'AUDIT'],
    ['delete descriptor', 'AUDIT', undefined],
  ]);
});

test('N finds the first record of a table or of a partial key, then each next one that the user may see', async () => {
  const user = await (await openOffice()).at('CLERK9', 'TM.1');
  const shown = () => ['tableId', 'biennium', 'code'].map(user.field).join(' ');
  await user.press('ENTER', record('N', '22', '', ''));
  const seen = [shown()];
  for (let count = 0; count < 4; count++) seen.push((await user.press('ENTER')) && shown());
  expect(seen).toEqual(['22 27 001', '22 27 419', '22 29 001', '22 29 419', '31 00 0070']);
  await user.press('ENTER', record('N', '22', '29', '4'));
  expect(shown()).toBe('22 29 419');
  expect(await user.press('ENTER', record('V', '95', '00', '51'))).toContain(
    'TITLE: ERROR CODE MESSAGE',
  );
  expect(await user.press('ENTER', record('V', '35', '27', '20 40'))).toMatch(
    /BIENNIUM: 00 .* TITLE: FEES/,
  );
  expect(
    await user.press('ENTER', record('V', '22', '00', '2295', '', { AGENCY: '173' })),
  ).toContain('RECORD NOT FOUND');
});

test('a faulty record is refused at its field', async () => {
  const office = await openOffice();
  const [agency, central] = [
    await office.at('SUPER9', 'TM.1'),
    await office.at('CENTRAL1', 'TM.1'),
  ];
  for (const [user, typed, message] of [
    [agency, record('A', '22', '27', '500', 'X'), 'SUPER9 MAY NOT CHANGE STATEWIDE TABLES'],
    [
      agency,
      record('A', '02', '27', '10', 'X', { AGENCY: '173' }),
      'AGENCY: SUPER9 IS NOT AUTHORIZED FOR AGENCY 173',
    ],
    [central, record('A', '02', '27', '10', 'X'), 'AGENCY: REQUIRED'],
    [central, record('A', '61', '27', '1', 'X'), 'THERE IS NO TABLE 61'],
    [central, record('A', '31', '00', '1234', 'X'), 'TABLE 31 IS CHANGED ON SCREEN SD31'],
    [central, record('A', '23', '27', '1', 'X'), 'TABLE 23 TAKES NO CHANGES'],
    [central, record('A', '37', '26', '1', 'X'), 'BIENNIUM: MUST BE THE ODD YEAR'],
    [central, record('A', '30', '27', 'JOB', 'X'), 'TABLE 30 HAS NO BIENNIUMS'],
    [central, record('A', '37', '27', '1'), 'TITLE: REQUIRED'],
    [central, record('A', '67', '27', 'A1', 'X'), 'MUST HAVE THE FORM AA'],
    [central, record('A', '37', '27', '1', 'X', { 'REFERENCE DATA': 'X' }), 'TABLE 37 TAKES NONE'],
    [
      central,
      record('A', '35', '27', '0101', 'X', { 'REFERENCE DATA': 'Q' }),
      'POSITION 1, SOURCE INDICATOR: MUST BE ONE OF S, F, L',
    ],
    [
      central,
      record('A', '35', '27', '0101', 'X', { 'REFERENCE DATA': ' S' }),
      'POSITION 2 MUST BE BLANK',
    ],
    [
      central,
      record('A', '35', '27', '0101', 'X', { 'REFERENCE DATA': '    AB' }),
      'POSITIONS 5-6, INCOME STATEMENT SORT: AB IS NOT IN TABLE 55',
    ],
  ]) {
    expect(await user.press('ENTER', typed)).toContain(message);
  }
  await agency.press('ENTER', record('V', '35', '00', '2040', '', { AGENCY: '' }));
  expect(await agency.press('ENTER', { FUNCTION: 'C', TITLE: 'X' })).toContain(
    'MAY NOT CHANGE STATEWIDE',
  );
  await central.press('ENTER', record('A', '55', '00', 'AB', 'RETAIL SALES'));
  expect(
    await central.press(
      'ENTER',
      record('A', '35', '27', '0101', 'X', { 'REFERENCE DATA': '    AB' }),
    ),
  ).toContain('ADDED');
  await central.press('ENTER', record('V', '55', '00', 'AB'));
  expect(await central.press('ENTER', { FUNCTION: 'D' })).toContain('IN USE BY REFERENCE DATA');
});

test('a hierarchy is built from the top and taken down from the bottom', async () => {
  const user = await (await openOffice()).at('SUPER9', 'TM.1');
  expect(await user.press('ENTER', record('A', '03', '27', '10 20', 'PAYROLL'))).toContain(
    'FIRST ADD 10 TO TABLE 02, DIVISION',
  );
  await user.press('ENTER', record('A', '02', '27', '10', 'FINANCE'));
  expect(await user.press('ENTER', record('A', '03', '29', '1020', 'PAYROLL'))).toContain(
    'FIRST ADD 10',
  );
  expect(await user.press('ENTER', { BIENNIUM: '27' })).toContain('ADDED');
  await user.press('ENTER', record('V', '02', '27', '10'));
  expect(await user.press('ENTER', { FUNCTION: 'D' })).toContain('IN USE BY A LOWER TABLE');
});

test('the edits read these tables: a new code works at once, and one in use is retired, not deleted', async () => {
  const office = await openOffice();
  const [keeper, clerk] = [await office.at('SUPER1', 'TM.1'), await office.signOn('CLERK1')];
  await clerk.startBatch('001');
  expect(await clerk.keyLine({ PCA: '00077' })).toContain('E03 PCA');
  await keeper.press('ENTER', record('A', 'PCA', '29', '77', 'LATER'));
  expect(await clerk.press('ENTER')).toContain('E03 PCA');
  await keeper.press('ENTER', { BIENNIUM: '27' });
  expect(await clerk.press('PF1')).toContain('WRITTEN');
  expect(await keeper.press('ENTER', { FUNCTION: 'D' })).toContain(
    'IN USE BY TRANSACTIONS; RETIRE IT INSTEAD',
  );
  await keeper.press('ENTER', { FUNCTION: 'C', STATUS: 'I' });
  expect(await clerk.press('ENTER', { 'CUR-DOC/SFX': ['V2', '01'], AMOUNT: '1' })).toContain(
    'E04 PCA: 00077 IS RETIRED',
  );

  await keeper.goto('D53');
  await keeper.press('PF6', { 'TABLE ID': ['PCA', '77'], BIENNIUM: '27' });
  await keeper.press('PF6', { ACTION: 'C', 'STATUS CODE': 'A', 'EFF END DATE': '09302026' });
  expect(await clerk.press('ENTER')).toContain('NOT IN FORCE ON THE EFFECTIVE DATE');
  expect(await clerk.press('ENTER', { 'EFF-DATE': '093026' })).toContain('WRITTEN');
});

test('a roll copies the active records into the next biennium, once', async () => {
  const office = await openOffice();
  const keeper = await office.at('CENTRAL1', 'TM.1');
  await keeper.press('ENTER', record('V', '22', '29', '419', '', { AGENCY: '9990' }));
  await keeper.press('ENTER', { FUNCTION: 'C', STATUS: 'I' });
  // Its funds and its sub-object are in tables that it does not keep itself.
  expect(
    await (await office.at('SUPER9', 'TM.R')).press('ENTER', { 'FROM BIENNIUM': '29' }),
  ).toContain('6 RECORDS COPIED INTO BIENNIUM 31');
  await keeper.goto('TM.R');
  expect(await keeper.press('ENTER', { 'FROM BIENNIUM': '29' })).toContain('2 RECORDS COPIED');
  expect(await keeper.press('ENTER')).toContain('0 RECORDS COPIED');
  const rolled = (await office.report('DAFR8750')).filter(({ biennium }) => biennium === '31');
  expect(rolled.map(({ code }) => code)).toEqual([
    'EA',
    '001',
    'AAAA',
    'AAAAAA',
    'AAAAAACC',
    'W211',
    'W212',
    '22100',
  ]);
});

test("P prints one table, the agency's tables or the statewide ones, by way of the submission screen", async () => {
  const office = await openOffice();
  const user = await office.at('CLERK9', 'TM.1');
  expect(await user.press('ENTER', record('P', '22', '27', '001'))).toContain(
    'TABLE ENTRY KEY: MUST BE BLANK',
  );
  const printed = async (table) => {
    expect(await user.press('ENTER', record('P', table, '27', ''))).toContain(
      'BATCH JOB SUBMISSION',
    );
    expect(await user.press('ENTER', { 'PRINTER-ID': '' })).toMatch(/TM.1.* IN THE SPOOL/);
    const pages = await office.db.query(
      'select text from spool_pages where spool_id = (select max(id) from spool)',
    );
    return [...new Set(pages.flatMap(({ text }) => text.match(/(?<=^TABLE )\w+/gm)))]
      .sort()
      .join(' ');
  };
  expect([await printed('22'), await printed(''), await printed('ST')]).toEqual([
    '22',
    '01 42 43 44 MEAS NEWS OI PCA',
    '11 22 31 35 95 MEAS NEWS PPCR SRT VPDT',
  ]);
});
