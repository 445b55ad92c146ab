import { type Amount, amount, ZERO } from '../values/amount.js';
import { parseDate, type PlainDate } from '../values/date.js';
import type { Finding } from '../values/refusal.js';
import { readRecords } from './record-reader.js';
import type { Progress } from './text-file.js';

// A bank statement in BAI version 2: file (01, 99), groups (02, 98), accounts (03, 49), details (16).

export interface Detail {
  accountNo: string;
  currency: string;
  /** The group's as-of date. */
  date: PlainDate;
  typeCode: string;
  amount: Amount;
  bankRef: string;
  customerRef: string;
}

export type Bai2Row = { lineNo: number } & ({ detail: Detail } | { faults: Finding[] });

interface Logical {
  lineNo: number;
  fields: string[];
  /** How many physical records it has, with its continuations. */
  size: number;
}

const LONGEST_LINE = 1_000_000;

/** Some banks send records end to end, where only the slash parts them. */
const RUN_ON = /(?<=\/) *(?=(?:0[123]|16|49|88|9[89]),)/;

async function* logicalRecords(path: string, progress?: Progress): AsyncGenerator<Logical> {
  let open: Logical | undefined;
  for await (const { lineNo, text } of readRecords(path, LONGEST_LINE, progress)) {
    const isRunOn = /^01,.*\/ *02,/.test(text);
    for (const physical of isRunOn ? text.split(RUN_ON) : [text]) {
      const fields = physical
        .trim()
        .replace(/\/$/, '')
        .split(',')
        .map((field) => field.trim());
      if (fields[0] === '88' && open)
        Object.assign(open, { fields: [...open.fields, ...fields.slice(1)], size: open.size + 1 });
      else {
        if (open) yield open;
        open = { lineNo, fields, size: 1 };
      }
    }
  }
  if (open) yield open;
}

class Fault extends Error {}

function fault(message: string): never {
  throw new Fault(message);
}

const centsOf = (text = ''): Amount =>
  /^[+-]?\d+$/.test(text)
    ? amount(text).div(100)
    : text === ''
      ? ZERO
      : fault(`"${text.slice(0, 20)}" IS NOT AN AMOUNT IN CENTS`);

/** Takes a funds type, and the availability fields that go with it, off the front. */
function skipFundsType(fields: string[]): void {
  const type = fields.shift()?.toUpperCase() ?? '';
  const count = type === 'D' ? 2 * Number(fields.shift()) : { V: 2, S: 3 }[type];
  if (count === undefined ? !/^[012Z]?$/.test(type) : Number.isNaN(count))
    fault(`"${type.slice(0, 20)}" IS NOT A FUNDS TYPE`);
  fields.splice(0, count ?? 0);
}

const LEVELS = ['FILE', 'GROUP', 'ACCOUNT'];
const DEPTH_BEFORE: Record<string, number> = {
  '01': 0,
  '02': 1,
  '03': 2,
  '16': 3,
  '49': 3,
  '98': 2,
  '99': 1,
};

class Statement {
  /** The file, group and account that are open, each with what it holds so far. */
  readonly open: { total: Amount; records: number }[] = [];
  private group = { date: '', currency: '' };
  private account = { accountNo: '', currency: '' };

  take({ lineNo, fields: [code = '', ...fields], size }: Logical): Bai2Row | undefined {
    if (DEPTH_BEFORE[code] !== this.open.length) {
      const expected = ['01', '02 OR 99', '03 OR 98', '16 OR 49'][this.open.length];
      fault(`A BAI2 FILE NEEDS A RECORD OF TYPE ${expected} HERE`);
    }
    if (code.startsWith('0')) this.open.push({ total: ZERO, records: 0 });
    for (const level of this.open) level.records += size;
    if (code === '02') {
      const date = parseDate(fields[3] ?? '', 'YYMMDD') ?? fault('THE AS-OF DATE MUST BE YYMMDD');
      // A deletion, a correction or a test says nothing new of what has been paid.
      if (/^[234]$/.test(fields[2] ?? ''))
        fault(`THE GROUP'S STATUS IS ${fields[2]}; ONLY AN UPDATE, 1, IS READ`);
      this.group = { date, currency: fields[5] || 'USD' };
    }
    if (code === '03') this.openAccount(fields);
    if (code === '16') return { lineNo, detail: this.detail(fields) };
    return code.startsWith('0') ? undefined : this.close(lineNo, fields);
  }

  private add(value: Amount): Amount {
    for (const level of this.open) level.total = level.total.plus(value);
    return value;
  }

  private openAccount([accountNo = '', currency, ...summaries]: string[]): void {
    this.account = { accountNo, currency: currency || this.group.currency };
    while (summaries.length > 0) {
      this.add(centsOf(summaries.splice(0, 3)[1]));
      skipFundsType(summaries);
    }
  }

  private detail([typeCode = '', cents, ...rest]: string[]): Detail {
    const value = this.add(centsOf(cents));
    skipFundsType(rest);
    const [bankRef = '', customerRef = ''] = rest;
    return {
      ...this.account,
      date: this.group.date,
      typeCode,
      amount: value,
      bankRef,
      customerRef,
    };
  }

  private close(lineNo: number, fields: string[]): Bai2Row {
    const name = LEVELS[this.open.length - 1];
    const { total, records } = this.open.pop() ?? { total: ZERO, records: 0 };
    const [stated, count] = [centsOf(fields[0]), Number(fields.at(-1))];
    const faults: Finding[] = [];
    if (!stated.eq(total)) {
      faults.push({
        message: `THE ${name}'S CONTROL TOTAL IS ${stated.toFixed(2)}, BUT ITS AMOUNTS COME TO ${total.toFixed(2)}`,
      });
    }
    // Banks differ in what they count.
    if (count !== records)
      faults.push({
        message: `THE ${name} IS SAID TO HAVE ${count} RECORDS, AND HAS ${records}`,
        warning: true,
      });
    return { lineNo, faults };
  }
}

/** Its details, and its faults. It stops at one that leaves the rest unreadable. */
export async function* readBai2(path: string, progress?: Progress): AsyncGenerator<Bai2Row> {
  const statement = new Statement();
  let lineNo = 1;
  try {
    for await (const record of logicalRecords(path, progress)) {
      ({ lineNo } = record);
      const row = statement.take(record);
      if (row) yield row;
    }
    if (statement.open.length > 0) fault('THE FILE ENDS WITHOUT ITS TRAILER, 99; IS IT CUT SHORT?');
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    yield { lineNo, faults: [{ message: error.message }] };
  }
}
