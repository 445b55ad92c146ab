import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grossToNet, NO_WAGES } from '../../src/payroll/gross-to-net.js';
import { readSeed } from '../../src/setup/seeds.js';
import { amount } from '../../src/values/amount.js';
import { groupBy } from '../../src/values/groups.js';
import { camelCase } from '../../src/values/text.js';
import { openOffice } from '../support/office.js';

const amounts = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([name, text]) => [
      camelCase(name),
      /^-?[\d.]+$/.test(text) && typeof text === 'string' ? amount(text) : text,
    ]),
  );
const BRACKETS = readSeed('reference/tax_brackets');

function table(jurisdiction, year) {
  const own = (row) => row.jurisdiction === jurisdiction && row.year === String(year);
  const brackets = groupBy(BRACKETS.filter(own).map(amounts).reverse(), (row) => row.schedule);
  return { ...amounts(readSeed('reference/tax_years').find(own)), brackets };
}

const SINGLE = {
  frequency: 'M',
  newForm: true,
  filing: 'S',
  allowances: 0,
  stateFiling: 'S',
  stateAllowances: 0,
  fica: 'Y',
  retirement: true,
};
const deduction = (code, terms) =>
  amounts({
    kind: 'D',
    code,
    category: '',
    tiers: [],
    taxing: 'A',
    priority: 50,
    yearToDate: '0',
    ...terms,
  });

/** The check's figures by code, with a B before the employer's. */
function check({
  year = 2026,
  state,
  gross,
  earnings = [{ amount: gross }],
  employee = {},
  deductions = [],
  toDate = {},
  care = '0',
  overrides,
}) {
  const { wages, taken } = grossToNet({
    taxTables: { federal: table('US', year), state: state && table(state, year) },
    employee: { ...SINGLE, ...amounts(employee) },
    earnings: earnings.map((each) =>
      amounts({ code: 'PAY', retirement: true, withholds: true, ...each }),
    ),
    deductions,
    yearToDate: { ...NO_WAGES, ...amounts(toDate) },
    careToDate: amount(care),
    overrides: overrides && amounts(overrides),
  });
  const figures = [
    ...Object.entries(wages),
    ...taken.map((each) => [(each.kind === 'B' ? 'B ' : '') + each.code, each.amount]),
  ];
  return Object.fromEntries(figures.map(([name, value]) => [name, value.toFixed(2)]));
}

test("the Idaho manual's check nets 1,886.68", () => {
  const deductions = [
    deduction('RET', { category: 'RETIRE', percent: '7.16', taxing: 'I' }),
    deduction('RET', { category: 'RETIRE', percent: '11.94', kind: 'B' }),
    deduction('SICK', { category: 'RETIRE', percent: '1.16', kind: 'B' }),
  ];
  expect(
    check({
      year: 2022,
      state: 'ID',
      earnings: [{ units: '140', rate: '18.40' }],
      deductions,
      overrides: { federal: '232.82', state: '75.00' },
    }),
  ).toMatchObject({
    ...{
      gross: '2576.00',
      FICA: '159.71',
      MDCR: '37.35',
      RET: '184.44',
      federalWages: '2391.56',
      net: '1886.68',
    },
    ...{ 'B FICA': '159.71', 'B MDCR': '37.35', 'B RET': '307.57', 'B SICK': '29.88' },
  });
});

test("the Georgia manual's check nets 454.36", () => {
  const deductions = [
    deduction('GHI', { amount: '252.40', taxing: 'F' }),
    deduction('PENSION', { amount: '4.00' }),
    deduction('ANNUITY', { amount: '7.79', taxing: 'I' }),
    deduction('OTHER', { amount: '1.67' }),
  ];
  expect(check({ gross: '778.67', deductions, overrides: { state: '18.19' } })).toMatchObject({
    socialSecurityWages: '526.27',
    FICA: '32.63',
    MDCR: '7.63',
    net: '454.36',
  });
});

test.each([
  // (65,000 - 8,600 - 19,900) x 12% + 1,240 = 5,620
  { gross: '2500', employee: { frequency: 'B' }, tax: '216.15' },
  // (96,000 - 12,900 - 44,100) x 12% + 2,480 - 4,000 = 3,160
  { gross: '8000', employee: { filing: 'M', dependentCredit: '4000' }, tax: '263.33' },
  // (72,000 - 64,925) x 24% + 8,077.50 = 9,775.50; then 25 more
  {
    gross: '3000',
    employee: { frequency: 'S', filing: 'H', twoJobs: true, extraFederal: '25' },
    tax: '432.31',
  },
  // (52,000 + 10,000 - 2,000 - 8,600 - 19,900) x 12% + 1,240 = 5,020
  {
    gross: '1000',
    employee: { frequency: 'W', otherIncome: '10000', otherDeductions: '2000' },
    tax: '96.54',
  },
  // (54,000 - 8,600 - 33,550) x 12% + 2,055 = 3,477
  {
    year: 2022,
    gross: '4500',
    employee: { newForm: false, filing: 'M', allowances: 2 },
    tax: '289.75',
  },
  {
    year: 2022,
    gross: '4500',
    employee: { newForm: false, filing: 'H', allowances: 2 },
    tax: '289.75',
  },
  { gross: '9000', employee: { allowances: 99 }, tax: undefined },
  { gross: '1300', employee: {}, tax: undefined },
])('federal tax on $gross for $employee is $tax', ({ tax, ...given }) => {
  expect(check(given).FED).toBe(tax);
});

test("Idaho's tax follows its allowances, and an exempt employee has no state wages", () => {
  // (48,000 - 6,308 - 40,978) x 6.5% + 547 = 593.41
  const given = { year: 2022, state: 'ID', gross: '4000' };
  expect(check({ ...given, employee: { stateFiling: 'M', stateAllowances: 2 } }).STATE).toBe(
    '49.45',
  );
  expect(check({ ...given, employee: { stateFiling: 'X' } }).stateWages).toBe('0.00');
});

test('each shipped bracket starts where the one below it ends, to the dollar', () => {
  const gaps = BRACKETS.flatMap((row, place) => {
    const below = BRACKETS[place - 1];
    return row.tax === '0.00'
      ? []
      : Math.abs(Number(below.tax) + ((row.above - below.above) * below.rate) / 100 - row.tax);
  });
  expect(gaps).toHaveLength(80);
  expect(Math.max(...gaps)).toBeLessThan(1);
});

test.each([
  { before: '180000', fica: 'Y', figures: { FICA: '279.00', MDCR: '290.00', 'B MDCR': '290.00' } },
  {
    before: '190000',
    fica: 'Y',
    figures: { socialSecurityWages: '0.00', MDCR: '380.00', 'B MDCR': '290.00' },
  },
  { before: '0', fica: 'M', figures: { socialSecurityWages: '0.00', MDCR: '290.00' } },
  { before: '0', fica: 'N', figures: { socialSecurityWages: '0.00', medicareWages: '0.00' } },
])('20,000.00 after $before, with FICA $fica', ({ before, fica, figures }) => {
  expect(
    check({
      gross: '20000',
      employee: { fica },
      toDate: { socialSecurityWages: before, medicareWages: before },
    }),
  ).toMatchObject(figures);
});

test('overtime, fringe, tiers, limits and dependent care', () => {
  const tiers = [
    amounts({ maxPay: '10000', percent: '2' }),
    amounts({ maxPay: '10500', percent: '1' }),
  ];
  const figures = check({
    earnings: [
      { units: '80', rate: '20.125', overtime: '10', overtimeFactor: '1.5' },
      { amount: '50', isFringe: true },
    ],
    deductions: [
      deduction('TIER', { tiers }),
      deduction('LIMIT', { amount: '100', yearLimit: '1000', yearToDate: '970' }),
      deduction('CARE', { amount: '400', category: 'CARE', taxing: 'F' }),
    ],
    toDate: { gross: '9000' },
    care: '7400',
  });
  // 1,610.00 + 301.88; only 100.00 of the care is still sheltered.
  expect(figures).toMatchObject({
    gross: '1911.88',
    TIER: '25.00',
    LIMIT: '30.00',
    CARE: '400.00',
    medicareWages: '1861.88',
  });
});

test('the last deduction gives way first', () => {
  const deductions = [
    deduction('LAST', { amount: '500', priority: 90 }),
    deduction('FIRST', { amount: '600', priority: 10 }),
  ];
  expect(check({ gross: '1000', deductions })).toMatchObject({
    FIRST: '600.00',
    LAST: '323.50',
    net: '0.00',
  });
});

test('whatever is asked, the net is the gross less what was taken, and is never negative', () => {
  const money = fc.integer({ min: 0, max: 900_000 }).map((each) => (each / 100).toFixed(2));
  const terms = fc.record({
    amount: money,
    taxing: fc.constantFrom('A', 'I', 'F'),
    priority: fc.nat(99),
  });
  fc.assert(
    fc.property(
      money,
      money,
      money,
      fc.array(terms, { maxLength: 4 }),
      (gross, fringe, extraFederal, list) => {
        const deductions = list.map((each, place) => deduction(`D${place}`, each));
        const figures = check({
          earnings: [{ amount: gross }, { amount: fringe, isFringe: true }],
          employee: { extraFederal },
          deductions,
        });
        const taken = Object.entries(figures)
          .filter(([name]) => /^[A-Z0-9]+$/.test(name))
          .map(([, text]) => Math.round(text * 100));
        expect(Math.min(Number(figures.net), ...taken)).toBeGreaterThanOrEqual(0);
        expect(taken.reduce((left, each) => left - each, Math.round(gross * 100))).toBe(
          Math.round(figures.net * 100),
        );
      },
    ),
  );
});

test('what-if is a command and a screen, and refuses a year with no table', async () => {
  const office = await openOffice();
  const whatIf = (...more) =>
    office.greenbar(
      'payroll',
      'what-if',
      '--frequency',
      'biweekly',
      '--status',
      'single',
      '--format',
      'json',
      ...more,
    );
  expect(JSON.parse((await whatIf('--gross', '2500', '--year', '2026')).stdout)).toMatchObject({
    federal: '216.15',
    social_security: '155.00',
    medicare: '36.25',
    net: '2092.60',
  });
  expect((await whatIf('--gross', '2500', '--year', '2025')).stderr).toContain(
    '--year: THERE IS NO US TAX TABLE FOR 2025',
  );
  expect((await whatIf('--gross', '2500', '--state', 'ID')).stderr).toContain(
    'NO ID TAX TABLE FOR 2026',
  );
  expect((await whatIf('--gross', '25,00')).stderr).toContain('--gross: must be an amount');
  const clerk = await office.at('PAYCLERK', 'WHATIF');
  expect(await clerk.press('ENTER', { GROSS: ['2500', 'B'] })).toContain('NET: 2,092.60');
});
