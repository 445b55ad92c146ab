import { adjustableEdits } from '../accounting/edits.js';
import { sharedCoding } from '../accounting/keyed-lines.js';
import { DISTRIBUTION_TYPES, padCode, textElements } from '../accounting/line.js';
import { type CodeWidths, type Desk, may } from '../security/users.js';
import { keyOf } from '../values/text.js';
import {
  AGENCY,
  eachChange,
  type Row,
  type Rule,
  STATUS,
  type Table,
  textOf,
  TITLE,
} from './table.js';
import { agencyNamed } from './typed-rows.js';

// The agencies, and the tables that each has for itself.

export const PROFILES = ['STARS', 'AFRS', 'AFIS', 'AKSAS'];

const ofAgency = (sqlName: string): string => `select from ${sqlName} where agency = t.code`;

export const agencies: Table = {
  name: 'agencies',
  noun: 'agency',
  screenId: 'SD02',
  sqlName: 'agencies',
  key: ['code'],
  columns: {
    code: { type: 'code', required: true },
    name: TITLE,
    profile: { type: 'code', required: true, choices: PROFILES },
    defaultPdt: { type: 'code', choices: DISTRIBUTION_TYPES },
    status: STATUS,
    bank: { type: 'digits', width: 2, initial: '21' },
    cashControl: { type: 'flag' },
    phone: { type: 'text', width: 20 },
  },
  owner: 'code',
  reads: 'inquire',
  changes: ['administer'],
  async normalize(rows, { desk, widths }) {
    const profiles = await desk.db.query<{ name: string; codeWidths: CodeWidths }>(
      'select * from profiles',
    );
    return rows.map((row) => {
      const width = profiles.find(({ name }) => name === row.profile)?.codeWidths.agency;
      const code = textOf(row.code);
      return { ...row, code: width ? padCode(code, width) : agencyNamed(code, [...widths.keys()]) };
    });
  },
  complete: (changes) =>
    changes.map(({ row }) => ({
      ...row,
      defaultPdt: row.defaultPdt || (row.profile === 'AFRS' ? 'RB' : 'RT'),
      cashControl: row.cashControl || (row.profile === 'AFIS' ? 'Y' : 'N'),
    })),
  rules: [
    {
      field: 'bank',
      when: 't.bank not in (select code from banks)',
      message: 'IS NOT ON FILE; ADD IT ON SD55 FIRST',
    },
    {
      field: 'code',
      when: "select nullif((code_widths ->> 'agency')::integer, length(t.code)) from profiles where name = t.profile",
      message: 'MUST BE {found} CHARACTERS IN THIS PROFILE',
    },
    {
      field: 'profile',
      when: `t.profile <> was.profile and (exists (${ofAgency('batches')}) or exists (${ofAgency('indexes')}))`,
      message: 'CANNOT CHANGE ONCE THE AGENCY HAS INDEXES OR BATCHES',
    },
  ],
  usedBy: {
    BATCHES: ofAgency('batches'),
    USERS: 'select from users where t.code = agency or t.code = any (other_agencies)',
    INDEXES: ofAgency('indexes'),
    APPROPRIATIONS: ofAgency('appropriations'),
    DESCRIPTORS: ofAgency('descriptors'),
    'APPROVAL LEVELS': ofAgency('approval_levels'),
    'ERROR SEVERITIES': ofAgency('error_severities'),
    'MASTER INDEXES': ofAgency('master_indexes'),
    'A VENDOR': 'select from vendors where receiving_agency = t.code',
    EMPLOYEES: ofAgency('employees'),
    'A PAYROLL': [
      'employers',
      'locations',
      'jobs',
      'pay_codes',
      'deduction_codes',
      'salary_steps',
      'leave_types',
      'account_maps',
      'positions',
    ]
      .map(ofAgency)
      .join(' union all '),
    'RECURRING TRANSACTIONS': ofAgency('recurring'),
  },
};

const FUND = { type: 'code', required: true, pad: 'fund' } as const;
const BUDGET_UNIT = { type: 'code', required: true, width: 5 } as const;

const fundIsOnFile: Rule = {
  field: 'fund',
  when: "not exists (select from descriptors where table_id = '22' and agency in ('', t.agency) and code = t.fund)",
  message: 'IS NOT ON FILE; ADD IT ON SD23 FIRST',
};

/** A budget unit has no set width, so one that has lost its leading zeros is known by the indexes. */
async function withUnitsOnFile<Given extends Row>(rows: Given[], { db }: Desk): Promise<Given[]> {
  const units = await db.query<Row>(
    "select distinct agency, fund, budget_unit from indexes where agency = any ($1) and budget_unit like '0%'",
    [[...new Set(rows.map(({ agency }) => agency))]],
  );
  const bare = ({ agency, fund, budgetUnit }: Row): string =>
    keyOf(textOf(agency), textOf(fund), textOf(budgetUnit).replace(/^0+/, ''));
  const padded = new Map(units.map((unit) => [bare(unit), unit.budgetUnit]));
  return rows.map((row) =>
    row.budgetUnit ? { ...row, budgetUnit: padded.get(bare(row)) ?? row.budgetUnit } : row,
  );
}

export const indexes: Table = {
  name: 'indexes',
  noun: 'index',
  screenId: 'S024',
  sqlName: 'indexes',
  key: ['agency', 'code'],
  columns: {
    agency: AGENCY,
    code: { type: 'code', required: true, pad: 'index' },
    title: TITLE,
    fund: FUND,
    budgetUnit: BUDGET_UNIT,
    status: STATUS,
    cfda: { type: 'code', width: 7 },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['tables'],
  normalize: (rows, { desk }) => withUnitsOnFile(rows, desk),
  rules: [
    fundIsOnFile,
    {
      field: 'budgetUnit',
      when: `select min(doc_no) from encumbrances where (t.fund, t.budget_unit) <> (was.fund, was.budget_unit)
               and (agency, index) = (t.agency, t.code) and not closed and amount > paid`,
      message: 'THE FUND AND UNIT CANNOT CHANGE WHILE ENCUMBRANCE {found} IS OPEN ON THIS INDEX',
    },
  ],
  usedBy: {
    TRANSACTIONS: 'select from lines where (agency, index) = (t.agency, t.code)',
    'A BILLING HIERARCHY': 'select from card_hierarchies where (agency, cc) = (t.agency, t.code)',
  },
};

/** A record is one share. The lines that it makes are edited like any others. */
export const masterIndexes: Table = {
  name: 'master-indexes',
  noun: 'master index',
  screenId: 'TM.2.4',
  sqlName: 'master_indexes',
  source: 'select *, sum(percent) over (partition by agency, code) as total from master_indexes',
  key: ['agency', 'code', 'share'],
  columns: {
    agency: AGENCY,
    code: { type: 'code', required: true, width: textElements.masterIndex },
    share: { type: 'number', required: true, range: [1, 99] },
    percent: { type: 'amount', required: true, range: [0.01, 100] },
    ...Object.fromEntries(
      sharedCoding.map((name) => [name, { type: 'code', width: textElements[name], pad: name }]),
    ),
    total: { type: 'amount', kept: 'derived' },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['tables'],
  rules: [
    {
      field: 'index',
      when: "t.index <> '' and not exists (select from indexes i where (i.agency, i.code) = (t.agency, t.index))",
      message: 'IS NOT ON FILE; ADD IT ON S024 FIRST',
    },
    { ...fundIsOnFile, when: `t.fund <> '' and ${fundIsOnFile.when}` },
  ],
  usedBy: {},
};

/** Its amount changes only by a budget batch, and its control only on S020. */
export const appropriations: Table = {
  name: 'appropriations',
  noun: 'appropriation',
  screenId: 'S021',
  sqlName: 'appropriations',
  key: ['agency', 'bfy', 'fund', 'budgetUnit'],
  columns: {
    agency: AGENCY,
    bfy: { type: 'year', required: true },
    fund: FUND,
    budgetUnit: BUDGET_UNIT,
    title: { type: 'text', width: 50 },
    status: STATUS,
    amount: { type: 'amount', kept: 'derived' },
    committed: { type: 'amount', kept: 'derived' },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['tables'],
  normalize: (rows, { desk }) => withUnitsOnFile(rows, desk),
  rules: [fundIsOnFile],
  usedBy: {
    'ITS AMOUNT': 'select where t.amount <> 0',
    TRANSACTIONS:
      'select from lines where (agency, bfy, fund, budget_unit) = (t.agency, t.bfy, t.fund, t.budget_unit)',
  },
};

export const approvalLevels: Table = {
  name: 'approval-levels',
  noun: 'approval level',
  screenId: 'S025',
  sqlName: 'approval_levels',
  key: ['agency', 'above'],
  columns: {
    agency: AGENCY,
    above: { type: 'amount', required: true, range: [0, 9_999_999_999_999] },
    level: { type: 'number', required: true, range: [1, 9] },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['administer'],
  guard: (changes, { desk: { user } }) =>
    eachChange(changes, () => ({
      level:
        may(user, 'release') &&
        `${user.id} RELEASES BATCHES, AND SO MAY NOT SET THE LEVELS THAT THEY NEED`,
    })),
  usedBy: {},
};

export const severities: Table = {
  name: 'severities',
  noun: 'error severity',
  screenId: 'TM.3.1',
  sqlName: 'error_severities',
  key: ['agency', 'code'],
  columns: {
    agency: AGENCY,
    code: { type: 'code', required: true, choices: Object.keys(adjustableEdits) },
    severity: { type: 'code', required: true, choices: ['F', 'W', 'I'] },
    usual: { type: 'text', kept: 'derived' },
    meaning: { type: 'text', kept: 'derived' },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['tables'],
  load: ({ code }) => ({ ...adjustableEdits[code as string] }),
  usedBy: {},
};
