import type { CodeWidths } from '../security/users.js';
import { fiscalPeriod, type PlainDate } from '../values/date.js';
import type { Finding } from '../values/refusal.js';
import {
  type Chart,
  type DescribedElement,
  describedElements,
  type Precedent,
  type Rule,
} from './chart.js';
import type { Control } from './funds.js';
import { type BatchLine, type Line, textElementNames, textElements, widthOf } from './line.js';
import { periodFault } from './settings.js';

// docs/accounting.md lists these edits by code.

export interface EditContext {
  chart: Chart;
  today: PlainDate;
  batch: { agency: string; batchType: string; codeWidths: CodeWidths };
  /** Whether a central user has overridden the budget for the whole batch. */
  overridden: boolean;
  /** Set by the cycle, whose edit is the last. */
  isPosting?: boolean;
}

export type Edit = (line: BatchLine, context: EditContext, rule: Rule) => Finding[];

type ShapeEdit = (line: BatchLine, context: EditContext) => Finding[];

export const fatal = (code: string, field: keyof Line, message: string): Finding[] => [
  { code, field, message },
];

export const warning = (code: string, field: keyof Line, message: string): Finding[] => [
  { code, field, message, warning: true },
];

const isBlank = (line: Line, name: keyof Line): boolean => line[name] === '' || line[name] === null;

export const required = (line: Line, names: (keyof Line)[]): Finding[] =>
  names.filter((name) => isBlank(line, name)).flatMap((name) => fatal('E01', name, 'REQUIRED'));

const identified: ShapeEdit = (line, { batch }) => [
  ...(line.agency === batch.agency
    ? []
    : fatal('E05', 'agency', `MUST BE THE BATCH'S AGENCY, ${batch.agency}`)),
  ...required(line, ['docNo', 'docSfx', 'transCode']),
];

const amountInRange: ShapeEdit = ({ amount }) => {
  if (amount.lte(0)) return fatal('E06', 'amount', 'AN AMOUNT ABOVE ZERO IS REQUIRED');
  return amount.gte('1e10') ? fatal('E06', 'amount', 'AT MOST 9,999,999,999.99') : [];
};

const textFits: ShapeEdit = (line, { batch }) =>
  textElementNames.flatMap((name) => {
    const most = widthOf(name, batch.codeWidths) ?? textElements[name];
    return line[name].length > most ? fatal('E07', name, `AT MOST ${most} CHARACTERS`) : [];
  });

const suffixIsNew: ShapeEdit = (line, { chart }) => {
  const twin = chart.precedent('document', line, (other) => other.batchId === line.batchId);
  const message = `${line.docNo} ${line.docSfx} IS ALREADY IN THIS BATCH; USE THE NEXT SUFFIX`;
  return twin ? fatal('E08', 'docSfx', message) : [];
};

/** Without these a line cannot be stored, so they apply in every edit mode. */
export const shapeEdits: ShapeEdit[] = [identified, amountInRange, textFits, suffixIsNew];

export const takesBatchType = (rule: Rule, batchType: string): boolean =>
  rule.batchTypes.includes(batchType) || rule.batchTypes.includes('*');

export const transCodeIsValid: ShapeEdit = (line, { chart, batch }) => {
  const rule = chart.rules.get(line.transCode);
  if (!rule) return fatal('E10', 'transCode', `${line.transCode} IS NOT A TRANSACTION CODE`);
  return takesBatchType(rule, batch.batchType)
    ? []
    : fatal('E11', 'transCode', `${rule.code} IS NOT ALLOWED IN BATCH TYPE ${batch.batchType}`);
};

/** A code that does not require one of these does not take it. */
const SPECIAL_ELEMENTS = ['glAccount', 'measure'] as const;

const elementsFollowRule: Edit = (line, _, rule) => [
  ...required(line, rule.required),
  ...[...rule.forbidden, ...SPECIAL_ELEMENTS.filter((name) => !rule.required.includes(name))]
    .filter((name) => !isBlank(line, name))
    .flatMap((name) => fatal('E02', name, `NOT ALLOWED WITH CODE ${rule.code}; ERASE IT`)),
];

function listed(name: keyof Line, code: string, entry?: { active: boolean }): Finding[] {
  if (code === '' || entry?.active) return [];
  return entry
    ? fatal('E04', name, `${code} IS RETIRED`)
    : fatal('E03', name, `${code} IS NOT ON FILE`);
}

function isDescribed(line: Line, name: DescribedElement, chart: Chart): Finding[] {
  if (line[name] === '') return [];
  const entry = chart.descriptor(name, line);
  const { effectiveDate: date } = line;
  return entry?.active && (date < (entry.startDate ?? date) || date > (entry.endDate ?? date))
    ? fatal('E04', name, `${line[name]} IS NOT IN FORCE ON THE EFFECTIVE DATE`)
    : listed(name, line[name], entry);
}

const codesAreListed: Edit = (line, { chart }, rule) => [
  ...listed('transCode', rule.code, rule),
  ...describedElements.flatMap((name) => isDescribed(line, name, chart)),
  ...listed('index', line.index, chart.indexes.get(line.index)),
];

const KEYED_KINDS = ['cash', 'asset', 'liability', 'equity'];

/** The other accounts have records behind them, which an entry by number would leave behind. */
const accountTakesEntries: Edit = ({ glAccount }, { chart }) => {
  const account = chart.accounts.get(glAccount);
  if (!account) return listed('glAccount', glAccount);
  return KEYED_KINDS.includes(account.kind) && !account.controls
    ? listed('glAccount', glAccount, account)
    : fatal('E12', 'glAccount', `${glAccount} IS POSTED ONLY BY ITS OWN TRANSACTION CODES`);
};

const choices = {
  reverse: ['R'],
  modifier: ['P', 'F'],
  paymentIndicator: ['A', 'X'],
  disbursementMethod: ['R', 'M', 'H', 'X'],
  fundOverride: ['W'],
};

const choicesAreValid: Edit = (line) =>
  (Object.keys(choices) as (keyof typeof choices)[])
    .filter((name) => line[name] !== '' && !choices[name].includes(line[name]))
    .flatMap((name) => fatal('E09', name, `MUST BE ONE OF ${choices[name].join(', ')}`));

const fundMatchesIndex: Edit = (line, { chart }) => {
  const fund = chart.indexes.get(line.index)?.fund ?? line.fund;
  return fund === line.fund || !chart.descriptor('fund', line)
    ? []
    : fatal('EA6', 'fund', `FUND INVALID FOR APPN INDEX; ${line.index} GOES WITH FUND ${fund}`);
};

const periodIsOpen: Edit = (line, { chart, today }, { effect }) => {
  const fault = periodFault(line.effectiveDate, chart.settings, today);
  if (fault) return fatal('E20', 'effectiveDate', fault);
  const { year } = fiscalPeriod(line.effectiveDate, chart.settings.fiscalYearFirstMonth);
  const isBudgetary = effect === 'appropriate' || effect === 'plan';
  if (isBudgetary && line.bfy <= chart.settings.closedYear) {
    return fatal('E22', 'bfy', `BUDGET YEAR ${line.bfy} IS CLOSED`);
  }
  // Next year's budget is entered ahead of it.
  return line.bfy > year + Number(isBudgetary)
    ? fatal('E21', 'bfy', `BUDGET YEAR ${line.bfy} HAS NOT BEGUN`)
    : [];
};

export const vendorIsValid: ShapeEdit = (line, { chart }) => {
  if (line.vendorNo === '') return [];
  if (line.vendorSfx === '') return required(line, ['vendorSfx']);
  const vendor = chart.vendor(line);
  const name = `VENDOR ${line.vendorNo} ${line.vendorSfx}`;
  if (!vendor) return fatal('E30', 'vendorNo', `${name} IS NOT ON FILE`);
  return vendor.active ? [] : fatal('E31', 'vendorNo', `${name} IS INACTIVE`);
};

const payeeIsPayable: Edit = (line, _, rule) => {
  if (!rule.paymentCode) return [];
  if (line.paymentIndicator === 'X') {
    return fatal('E32', 'paymentIndicator', 'THIS PAYEE IS PAID BY WARRANT; USE A OR BLANK');
  }
  const isOneTime = line.vendorNo === '' && !rule.required.includes('vendorNo');
  return isOneTime ? required(line, ['payeeName', 'address', 'city', 'state', 'zip']) : [];
};

const inOneDocument = (line: Precedent, other: Precedent): boolean =>
  other.batchId === line.batchId && other.docNo === line.docNo;

const manualWarrantIsValid: Edit = (line, { chart }, rule) => {
  if (line.disbursementMethod !== 'M' || !rule.paymentCode) {
    return line.warrantNo ? fatal('E33', 'warrantNo', 'ONLY FOR A MANUAL WARRANT, METHOD M') : [];
  }
  const { firstManualWarrantNo: first, lastManualWarrantNo: last } = chart.settings;
  const number = /^[1-9]\d*$/.test(line.warrantNo) ? Number(line.warrantNo) : 0;
  if (number < first || number > last) {
    return fatal('E33', 'warrantNo', `METHOD M NEEDS A WARRANT NUMBER FROM ${first} TO ${last}`);
  }
  const payee = (of: Precedent): string => [of.vendorNo, of.vendorSfx, of.payeeName].join();
  const clashes = (other: Precedent): boolean =>
    !inOneDocument(line, other) || payee(other) !== payee(line);
  return chart.precedent('warrant', line, clashes)
    ? fatal('E34', 'warrantNo', `WARRANT ${line.warrantNo} IS ALREADY USED`)
    : [];
};

const invoiceIsNew: Edit = (line, { chart }) => {
  const repeats = (other: Precedent): boolean => !other.cancelled && !inOneDocument(line, other);
  const twin = line.vendorNo === '' ? undefined : chart.precedent('invoice', line, repeats);
  const message = `INVOICE ${line.invoiceNo} IS ALREADY ENTERED FOR THIS VENDOR, ON ${twin?.docNo}`;
  return twin ? warning('W01', 'invoiceNo', message) : [];
};

const documentIsNew: Edit = (line, { chart }) =>
  chart.precedent('document', line, (other) => !other.cancelled && other.bfy === line.bfy)
    ? warning('W02', 'docNo', `${line.docNo} ${line.docSfx} IS ALREADY IN ANOTHER BATCH`)
    : [];

export const codingEdits: Edit[] = [
  elementsFollowRule,
  codesAreListed,
  accountTakesEntries,
  choicesAreValid,
  fundMatchesIndex,
  periodIsOpen,
  vendorIsValid,
  payeeIsPayable,
  manualWarrantIsValid,
  invoiceIsNew,
  documentIsNew,
];

/** The edits whose severity an agency may set. Passing any other would leave the books wrong. */
export const adjustableEdits: Record<string, { usual: Control; meaning: string }> = {
  E04: { usual: 'F', meaning: 'A CODE IS RETIRED, OR NOT IN FORCE' },
  E31: { usual: 'F', meaning: 'THE VENDOR IS INACTIVE' },
  EA6: { usual: 'F', meaning: "THE FUND IS NOT THE INDEX'S" },
  W01: { usual: 'W', meaning: "THE VENDOR'S INVOICE HAS BEEN ENTERED BEFORE" },
  W02: { usual: 'W', meaning: 'THE DOCUMENT AND SUFFIX HAVE BEEN ENTERED BEFORE' },
};

export const withSeverities = (findings: Finding[], { severities }: Chart): Finding[] =>
  findings.flatMap((finding) => {
    const severity = severities.get(finding.code ?? '');
    if (severity === 'I') return [];
    return severity ? { ...finding, warning: severity === 'W' } : finding;
  });
