import type { CodeWidths } from '../security/users.js';
import { fiscalPeriod, type PlainDate } from '../values/date.js';
import type { Finding } from '../values/refusal.js';
import type { BatchKey } from './batches.js';
import {
  type Chart,
  creditsPayee,
  type ListedElement,
  listedElements,
  listedKey,
  type Precedent,
  type Rule,
} from './chart.js';
import type { Control } from './funds.js';
import { isSameInvoice } from './invoice-numbers.js';
import { documentOfBatch } from './keyed-lines.js';
import { type BatchLine, type Line, type TextElement, textElements, widthOf } from './line.js';
import { isSameCharge } from './repeated-lines.js';
import { periodFault } from './settings.js';

// docs/accounting.md lists these edits by code.

export interface EditContext {
  chart: Chart;
  today: PlainDate;
  batch: BatchKey & { keptBy?: string; codeWidths: CodeWidths };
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

const warning = (code: string, field: keyof Line, message: string): Finding[] => [
  { code, field, message, warning: true },
];

const isBlank = (line: Line, name: keyof Line): boolean => line[name] === '' || line[name] === null;

export const required = (line: Line, names: (keyof Line)[]): Finding[] =>
  names.filter((name) => isBlank(line, name)).flatMap((name) => fatal('E01', name, 'REQUIRED'));

const identified: ShapeEdit = (line, { batch, chart }) => [
  ...(line.agency === batch.agency
    ? []
    : fatal('E05', 'agency', `MUST BE THE BATCH'S AGENCY, ${batch.agency}`)),
  ...required(line, chart.linesStandAlone ? ['docNo'] : ['docNo', 'docSfx', 'transCode']),
];

const amountInRange: ShapeEdit = ({ amount }) => {
  if (amount.lte(0)) return fatal('E06', 'amount', 'AN AMOUNT ABOVE ZERO IS REQUIRED');
  return amount.gte('1e10') ? fatal('E06', 'amount', 'AT MOST 9,999,999,999.99') : [];
};

function textFits(line: BatchLine, { batch }: EditContext): Finding[] {
  const findings: Finding[] = [];
  for (const key in line) {
    const name = key as TextElement;
    if (!line[name] || !Object.hasOwn(textElements, name)) continue;
    const most = widthOf(name, batch.codeWidths) ?? textElements[name];
    if (line[name].length > most)
      findings.push(...fatal('E07', name, `AT MOST ${most} CHARACTERS`));
  }
  return findings;
}

const suffixIsNew: ShapeEdit = (line, { chart }) => {
  if (chart.linesStandAlone) return [];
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
  return takesBatchType(rule, batch.keptBy || batch.batchType)
    ? []
    : fatal('E11', 'transCode', `${rule.code} IS NOT ALLOWED IN BATCH TYPE ${batch.batchType}`);
};

/** A code that does not require one of these does not take it. */
const SPECIAL_ELEMENTS = ['glAccount', 'measure'] as const;

/** A line that still names a master index could not be split by it. */
export const masterIndexIsSplit: ShapeEdit = ({ masterIndex }) =>
  masterIndex === ''
    ? []
    : fatal('E14', 'masterIndex', `${masterIndex} IS NOT ON FILE, OR ITS SHARES DO NOT TOTAL 100%`);

/** An exception code stands in for a vendor number. Where a line needs no suffix, nor does a reference. */
function requiredOf(line: Line, { required: names }: Rule, chart: Chart): (keyof Line)[] {
  if (!line.exceptionCode && !chart.linesStandAlone) return names;
  const waived = [
    ...(line.exceptionCode ? ['vendorNo', 'vendorSfx'] : []),
    ...(chart.linesStandAlone ? ['refSfx'] : []),
  ];
  return names.filter((name) => !waived.includes(name));
}

/** To erase the reverse code would post the opposite of what the clerk means, so that is never advised. */
function whyNotAllowed(name: keyof Line, rule: Rule, chart: Chart): string {
  if (name !== 'reverse') return `NOT ALLOWED WITH CODE ${rule.code}; ERASE IT`;
  if (rule.isCredit) return `CODE ${rule.code} IS ALREADY A CREDIT, AND CANNOT BE REVERSED`;
  if (!rule.paymentCode) return `CODE ${rule.code} CANNOT BE REVERSED; USE THE CODE THAT UNDOES IT`;
  const voucher = [...chart.rules.values()].find(
    (other) =>
      other.active &&
      other.paymentCode === rule.paymentCode &&
      !other.forbidden.includes('reverse'),
  );
  const credit =
    chart.opposite(rule) ??
    (rule.effect === 'liquidate' ? chart.opposite({ ...rule, effect: 'expend' }) : undefined);
  const instead = credit ? `CODE ${credit.code}` : voucher && `CODE ${voucher.code} AND R`;
  return `CODE ${rule.code} ONLY PAYS, AND TAKES NO CREDIT${instead ? `; KEY A CREDIT WITH ${instead}` : ''}`;
}

const elementsFollowRule: Edit = (line, { chart }, rule) => [
  ...required(line, requiredOf(line, rule, chart)),
  ...[...rule.forbidden, ...SPECIAL_ELEMENTS.filter((name) => !rule.required.includes(name))]
    .filter((name) => !isBlank(line, name))
    .flatMap((name) => fatal('E02', name, whyNotAllowed(name, rule, chart))),
];

function listed(name: keyof Line, code: string, entry?: { active: boolean }): Finding[] {
  if (code === '' || entry?.active) return [];
  return entry
    ? fatal('E04', name, `${code} IS RETIRED`)
    : fatal('E03', name, `${code} IS NOT ON FILE`);
}

function isDescribed(line: Line, name: ListedElement, chart: Chart): Finding[] {
  if (listedKey(line, name) === '') return [];
  const entry = chart.descriptor(name, line);
  const { effectiveDate: date } = line;
  return entry?.active && (date < (entry.startDate ?? date) || date > (entry.endDate ?? date))
    ? fatal('E04', name, `${line[name]} IS NOT IN FORCE ON THE EFFECTIVE DATE`)
    : listed(name, line[name], entry);
}

const codesAreListed: Edit = (line, { chart }, rule) => [
  ...listed('transCode', rule.code, rule),
  ...listedElements
    .filter((name) => line[name] !== '')
    .flatMap((name) => isDescribed(line, name, chart)),
  ...listed('index', line.index, chart.indexes.get(line.index)),
];

export const KEYED_KINDS = ['cash', 'asset', 'liability', 'equity'];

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
  disbursementMethod: ['R', 'M', 'H', 'X', 'E'],
  fundOverride: ['W'],
  exceptionCode: ['01', '02', '03', '04', '05', '06'],
  vendorType: [...'012345678ACMNPSTXYZ'],
  taxType: ['S', 'T', 'R'],
  useTax: ['T'],
  irsBox: [...'012367'],
  omwbeType: [...'BEKNS0'],
  countryIndicator: ['U', 'F'],
  regularWarrant: ['S', 'R'],
};

const choicesAreValid: Edit = (line) =>
  (Object.keys(choices) as (keyof typeof choices)[])
    .filter((name) => line[name] !== '' && !choices[name].includes(line[name]))
    .flatMap((name) => fatal('E09', name, `MUST BE ONE OF ${choices[name].join(', ')}`));

const serviceMonthIsValid: Edit = ({ serviceMonth }) =>
  /^(\d\d(0[1-9]|1[0-2]))?$/.test(serviceMonth)
    ? []
    : fatal('E09', 'serviceMonth', 'MUST BE A MONTH AS YYMM');

/** The cycle undoes each line of an X batch, with the reverse code or with the opposite code. */
const canBeReversed: Edit = (line, { chart, batch }, rule) => {
  if (!isReversing(batch.batchType, chart)) return [];
  if (line.disbursementMethod === 'M')
    return fatal(
      'E13',
      'disbursementMethod',
      'AN X BATCH PAYS NOTHING, AND SO TAKES NO MANUAL WARRANT',
    );
  return rule.forbidden.includes('reverse') && !chart.opposite(rule)
    ? fatal('E13', 'transCode', `${rule.code} CANNOT BE REVERSED, AND SO CANNOT BE IN AN X BATCH`)
    : [];
};

export const isReversing = (batchType: string, { typedBatches }: Chart): boolean =>
  typedBatches && batchType.startsWith('X');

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

const payeeIsPayable: Edit = (line, { chart }, rule) => {
  if (line.exceptionCode && line.vendorNo) {
    return fatal('E36', 'exceptionCode', 'IS ONLY FOR A PAYEE WITH NO VENDOR NUMBER');
  }
  if (!rule.paymentCode || rule.paymentKind === 'T') return [];
  const vendor = chart.vendor(line);
  if (rule.paymentKind === 'J') {
    return vendor?.receivingAgency
      ? []
      : fatal('E35', 'vendorNo', 'AN INTER-AGENCY PAYMENT NEEDS A VENDOR THAT IS AN AGENCY');
  }
  if (line.paymentIndicator === 'X' && !vendor?.hasAccount) {
    return fatal('E32', 'paymentIndicator', 'THIS PAYEE IS PAID BY WARRANT; USE A OR BLANK');
  }
  if (line.vendorNo !== '' || requiredOf(line, rule, chart).includes('vendorNo')) return [];
  const domestic = line.countryIndicator === 'F' ? [] : (['state', 'zip'] as const);
  return required(line, ['payeeName', 'address', 'city', ...domestic]);
};

const SECOND_CODING = ['secondFund', 'secondIndex', 'secondObject'] as const;

/** The other side's coding is edited in its own agency, once it has been generated. */
const secondAgencyIsValid: Edit = (line, { chart }, rule) => {
  const { secondAgency } = line;
  const generates = Boolean(rule.generatedCode && secondAgency);
  const strays = [
    ...(generates ? [] : SECOND_CODING),
    ...(rule.generatedCode || rule.required.includes('secondAgency')
      ? []
      : (['secondAgency'] as const)),
  ].filter((name) => line[name] !== '');
  if (strays.length > 0)
    return strays.flatMap((name) =>
      fatal(
        'E02',
        name,
        `NOT ALLOWED WITH CODE ${rule.code}${rule.generatedCode ? ' AND NO SECOND AGENCY' : ''}; ERASE IT`,
      ),
    );
  return secondAgency === '' || chart.partners.has(secondAgency)
    ? []
    : fatal(
        'E15',
        'secondAgency',
        `${secondAgency} IS NOT AN ACTIVE AGENCY THAT USES THESE TRANSACTION CODES`,
      );
};

const inOneDocument = (line: Precedent, other: Precedent): boolean =>
  other.batchId === line.batchId && other.docNo === line.docNo;

const manualWarrantIsValid: Edit = (line, { chart }, rule) => {
  if (line.disbursementMethod === 'M' && (creditsPayee(line, rule) || rule.paymentKind)) {
    const what = line.reverse ? 'A CREDIT MEMO' : `CODE ${rule.code}`;
    return fatal('E33', 'disbursementMethod', `${what} IS NOT PAID BY A MANUAL WARRANT`);
  }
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

const invoiceIsNew: Edit = (line, { chart, batch }, rule) => {
  if (creditsPayee(line, rule)) return [];
  // Lines that were given no document number share their batch's, though they are separate vouchers.
  const isKeyedTwice = (other: Precedent): boolean =>
    isSameCharge(line, other) && line.docNo === documentOfBatch(batch);
  const repeats = (other: Precedent): boolean =>
    !other.cancelled &&
    (!inOneDocument(line, other) || isKeyedTwice(other)) &&
    isSameInvoice(line.invoiceNo, other.invoiceNo);
  const twin = line.vendorNo === '' ? undefined : chart.precedent('invoice', line, repeats);
  if (!twin) return [];
  const spelling = twin.invoiceNo === line.invoiceNo ? '' : ` AS ${twin.invoiceNo}`;
  const place = inOneDocument(line, twin) ? `LINE ${twin.seq}` : twin.docNo;
  const message = `INVOICE ${line.invoiceNo} IS ALREADY ENTERED FOR THIS VENDOR, ON ${place}${spelling}`;
  return warning('W01', 'invoiceNo', message);
};

const documentIsNew: Edit = (line, { chart, batch }) =>
  !batch.keptBy &&
  chart.precedent(
    'document',
    line,
    (other) => !other.cancelled && other.bfy === line.bfy && other.batchId !== line.batchId,
  )
    ? warning('W02', 'docNo', `${line.docNo} ${line.docSfx} IS ALREADY IN ANOTHER BATCH`)
    : [];

export const codingEdits: Edit[] = [
  elementsFollowRule,
  codesAreListed,
  accountTakesEntries,
  choicesAreValid,
  serviceMonthIsValid,
  canBeReversed,
  fundMatchesIndex,
  periodIsOpen,
  vendorIsValid,
  payeeIsPayable,
  secondAgencyIsValid,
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

/** The warnings that may mean paying a bill twice, the surest sign first. */
const COSTLIEST_WARNINGS = ['W01', 'W02'];

function costRank({ code = '' }: Finding): number {
  const rank = COSTLIEST_WARNINGS.indexOf(code);
  return rank < 0 ? COSTLIEST_WARNINGS.length : rank;
}

/** Sorts warnings by what it may cost to ignore them. Errors come first, in their own order. */
export const byCost = (a: Finding, b: Finding): number =>
  Number(a.warning ?? false) - Number(b.warning ?? false) ||
  (a.warning ? costRank(a) - costRank(b) : 0);
