import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, inject, onTestFinished } from 'vitest';
import { exportQueries } from '../../src/accounting/exports.js';
import { verifyBooks } from '../../src/accounting/verify.js';
import { operatorDesk } from '../../src/cli/books.js';
import { loadScreens, shippedScreens } from '../../src/cli/screens.js';
import { beginSession } from '../../src/cli/sessions.js';
import { runCycle } from '../../src/cycle/cycle.js';
import { openPool } from '../../src/db/database.js';
import { covers, inputsOf, rowsOf } from '../../src/forms/display.js';
import { reports } from '../../src/reports/all.js';
import { prepare, writeCsv } from '../../src/reports/engine.js';
import { parseScript, runScript } from '../../src/terminal/script.js';
import { isAmount } from '../../src/values/amount.js';
import { formatDate } from '../../src/values/date.js';
import { greenbarHere, scratchFile, scratchFolder } from './command.js';
import { TODAY, urlOf } from './postgres.js';

export const screens = shippedScreens().catalogue;

/** Script lines that type each value after its label. */
export const typing = (values) =>
  Object.entries(values)
    .map(
      ([label, value]) =>
        `type "${label}" ${[value]
          .flat()
          .map((each) => `"${each}"`)
          .join(' ')}`,
    )
    .join('\n');

export const VOUCHER = {
  'DOC-DATE': '102326',
  'CUR-DOC/SFX': ['V0000001', '01'],
  'TRANS-CODE': '703',
  'FUND/DET': '1000',
  INDEX: '0520',
  PCA: '85010',
  'EXP-SUB-OBJ/DET': '3710',
  AMOUNT: '100.00',
  'VEND-NO': ['112233445', '00'],
};

/** The coding of a line that names no vendor. */
export const CODING = {
  'FUND/DET': '1000',
  INDEX: '0520',
  PCA: '85010',
  'EXP-SUB-OBJ/DET': '3710',
};

export const ENCUMBERED = {
  'TRANS-CODE': '704',
  'REF-DOC/SFX': ['B0024445', '02'],
  MOD: 'P',
  'VEND-NO': ['481112223', '00'],
};

export const doc = (number, suffix = 1) => ({
  'CUR-DOC/SFX': [`V${String(number).padStart(7, '0')}`, String(suffix).padStart(2, '0')],
});

/** A user at a terminal. Each method gives the screen that follows, with runs of spaces as one. */
function userAt(session, office) {
  const today = () => formatDate(office.today, 'MMDDYY');
  const user = {
    session,
    get screen() {
      return rowsOf(session.display.spans).join(' ').replace(/ +/g, ' ');
    },
    get screenId() {
      return session.display.screenId;
    },
    get cursorField() {
      return inputsOf(session.display).find((span) => covers(span, session.display.cursor))?.input
        .key;
    },
    get redFields() {
      return inputsOf(session.display)
        .filter((span) => span.tone === 'error')
        .map((span) => span.input.key);
    },
    field: (key) =>
      inputsOf(session.display)
        .find((span) => span.input.key === key)
        ?.text.trim(),
    async run(script) {
      await runScript(parseScript('test', script), session, () => undefined);
      return user.screen;
    },
    press: (key, values = {}) => user.run(`${typing(values)}\npress ${key}`),
    /** The same by the fields' own names, for lists, whose rows share their labels. */
    async fill(key, fields = {}) {
      const inputs = inputsOf(session.display);
      for (const [name, text] of Object.entries(fields))
        expect(
          inputs.find(({ input }) => input.key === name)?.text.length ?? -1,
          `${name} on ${user.screen}`,
        ).toBeGreaterThanOrEqual(String(text).length);
      await session.submit({
        key,
        fields: Object.fromEntries(
          Object.entries(fields).map(([name, text]) => [name, String(text)]),
        ),
      });
      return user.screen;
    },
    goto: (screen) => user.run(`goto ${screen}`),
    select: (row, letter, key = 'ENTER') => user.run(`select "${row}" ${letter}\npress ${key}`),
    async startBatch(batchNo, header = {}) {
      await user.goto('S500');
      return user.press('ENTER', { 'BATCH TYPE': '4', 'BATCH NUMBER': batchNo, ...header });
    },
    keyLine: (changes = {}, key = 'ENTER') => user.press(key, { ...VOUCHER, ...changes }),
    async keyBatch(batchNo, lines = [{}], header = {}) {
      await user.startBatch(batchNo, header);
      for (const line of lines) expect(await user.keyLine(line)).toContain('SUCCESSFULLY WRITTEN');
    },
    /** Starts a batch of any type, and keys lines that are given whole but for date and number. */
    async keyDocument(batchType, batchNo, docNo, lines, header = {}) {
      await user.startBatch(batchNo, { 'BATCH TYPE': batchType, ...header });
      for (const [before, line] of lines.entries()) {
        const number = { 'DOC-DATE': today(), 'CUR-DOC/SFX': [docNo, before + 1] };
        await user.press('ENTER', { ...number, ...line });
      }
      return user.screen;
    },
    /** Performs a function of S502 on a batch of today. */
    async act(letter, batchNo, id = {}) {
      await user.goto('S502');
      const batch = {
        'BATCH AGENCY': '173',
        'BATCH DATE': today(),
        'BATCH TYPE': '4',
        'BATCH NUMBER': batchNo,
      };
      return user.press('ENTER', { ...batch, ...id, FUNCTION: letter });
    },
    /** The texts that are shown bright. */
    get bright() {
      return session.display.spans
        .filter((span) => span.tone === 'bright')
        .map((span) => span.text.trim());
    },
    async recall(batchNo, id = {}) {
      await user.goto('S510');
      return user.press('ENTER', { 'BATCH TYPE': '4', 'BATCH NUMBER': batchNo, ...id });
    },
  };
  return user;
}

/** A database of this test's own: a copy of the demo, or one with nothing in it. */
export async function newDatabase({ empty = false } = {}) {
  const { server, template } = inject('postgres');
  const name = `${template}_${randomUUID().slice(0, 8)}`;
  const admin = openPool({ connectionString: server });
  await admin.query(
    `create database ${name} ${empty ? '' : `template ${template} strategy file_copy`}`,
  );
  onTestFinished(async () => {
    await admin.query(`drop database ${name} with (force)`);
    await admin.close();
  });
  return urlOf(server, name);
}

/** The demo, for one test. Afterwards the books must verify, and no system error have occurred. */
export async function openOffice({ empty = false } = {}) {
  const url = await newDatabase({ empty });
  const db = openPool({ connectionString: url });
  const folder = scratchFolder();
  const printRoom = {
    folder,
    file: `${folder}/printers.conf`,
    fallback: 'seeds/demo/printers.conf',
    micrFont: `${folder}/micr.ttf`,
  };
  const office = {
    folder,
    url,
    db,
    today: TODAY,
    errors: [],
    isCorrupted: false,
    books: {
      db,
      connection: { connectionString: url },
      unfinished: new Set(),
      location: 'test',
      isDemo: true,
      isNew: false,
      today: () => office.today,
      keyFile: `${folder}/secret.key`,
      printRoom,
      outbox: { folder: `${folder}/outbox`, siteFolder: `${folder}/site` },
    },
    async signOn(userId) {
      const report = (error) => office.errors.push(error);
      const caller = { userId, origin: 'test', report };
      return userAt(
        await beginSession(office.books, loadScreens(`${folder}/site`), caller),
        office,
      );
    },
    cycle: (options = {}) =>
      runCycle(operatorDesk(office.books), { outbox: office.books.outbox, ...options }),
    /** The rows of an export that have the given values. */
    async rows(name, wanted = {}) {
      const { columns, rows } = await db.table(exportQueries[name]);
      const text = (value) => (isAmount(value) ? value.toFixed(2) : value);
      return rows
        .map((row) => Object.fromEntries(row.map((value, at) => [columns[at], text(value)])))
        .filter((row) => Object.entries(wanted).every(([column, value]) => row[column] === value));
    },
    available: async (unit) =>
      (await office.rows('budgets', { agency: '173', bfy: 2027, budget_unit: unit }))[0].available,
    encumbered: async (docNo = 'B0024445', docSfx = '02') =>
      (await office.rows('encumbrances', { doc_no: docNo, doc_sfx: docSfx }))[0].balance,
    /** Has CLERK1 key a batch, CENTRAL2 release it, and the cycle post it. */
    async post(batchNo, lines, header = {}) {
      await (await office.signOn('CLERK1')).keyBatch(batchNo, lines, header);
      return office.releaseAndPost(header['BATCH TYPE'] ?? '4', batchNo);
    },
    /** The same, for one document of any batch type. */
    async postDocument(batchType, batchNo, docNo, lines, header = {}) {
      const clerk = await office.signOn('CLERK1');
      expect(await clerk.keyDocument(batchType, batchNo, docNo, lines, header)).toContain(
        'WRITTEN',
      );
      return office.releaseAndPost(batchType, batchNo);
    },
    async releaseAndPost(batchType, batchNo) {
      const central = await office.signOn('CENTRAL2');
      expect(await central.act('R', batchNo, { 'BATCH TYPE': batchType })).toContain(
        'BEEN RELEASED',
      );
      return office.cycle();
    },
    /** The command, on these books and this day. */
    greenbar: (...args) =>
      greenbarHere(
        { DATABASE_URL: url, GREENBAR_DATA: folder, GREENBAR_TODAY: office.today },
        ...args,
      ),
    /** The rows of a report's CSV. */
    async report(id, request = {}) {
      const desk = operatorDesk(office.books);
      let csv = '';
      const job = await prepare(
        desk,
        reports.find((report) => report.id === id),
        request,
      );
      await writeCsv(desk, job, async (text) => void (csv += text));
      return parse(csv, { columns: true });
    },
    /** Has two central users close the oldest open month, and the cycle carry that out. */
    async closeMonth() {
      for (const [userId, letter, answer] of [
        ['CENTRAL1', 'C', 'IS REQUESTED'],
        ['CENTRAL2', 'A', 'IS APPROVED'],
      ]) {
        const user = await office.signOn(userId);
        await user.goto('98');
        expect(await user.press('ENTER', { FUNCTION: letter })).toContain(answer);
      }
      return office.cycle();
    },
    /** Writes a file in the site folder, and gives its path. */
    site(name, text) {
      const file = `${folder}/site/${name}`;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
      return file;
    },
    /** A user who has gone to a screen. */
    async at(userId, screenId) {
      const user = await office.signOn(userId);
      await user.goto(screenId);
      return user;
    },
    /** Imports the content of a file, and gives the command's outcome. */
    load: (kind, content, userId = 'CENTRAL1', ...flags) =>
      office.greenbar(
        'import',
        kind,
        scratchFile(content, `${kind}.csv`),
        '--user',
        userId,
        ...flags,
      ),
    entriesOf: async (docNo, wanted = {}) =>
      netByAccount(await office.rows('journal', { doc_no: docNo, ...wanted })),
    async cancel(docNo, userId = 'CENTRAL1') {
      const [{ payment_no: paymentNo }] = await office.rows('payments', { doc_no: docNo });
      const user = await office.signOn(userId);
      await user.goto('S044');
      await user.press('ENTER', { 'PAYMENT NO': paymentNo });
      return user.press('PF6', { ACTION: 'C', 'CN RSN': '002', 'DOC NO': `C${docNo.slice(1)}` });
    },
    /** Has the cycle run on a later day. */
    cycleOn: (today) => Object.assign(office, { today }).cycle(),
    /** The files for the bank, by name. */
    outbox: () =>
      Object.fromEntries(
        fs
          .readdirSync(`${folder}/outbox`)
          .map((name) => [name, fs.readFileSync(`${folder}/outbox/${name}`, 'latin1')]),
      ),
    differences: async () =>
      (await verifyBooks(db)).filter((check) => check.differences.length > 0),
  };
  onTestFinished(async () => {
    await Promise.all(office.books.unfinished);
    const differences = office.isCorrupted ? [] : await office.differences();
    await db.close();
    expect(differences).toEqual([]);
    expect(office.errors).toEqual([]);
  });
  return office;
}

/** Journal rows summed by account, in whole cents, leaving out the accounts that come to zero. */
export function netByAccount(rows) {
  const cents = {};
  for (const row of rows)
    cents[row.gl_account] = (cents[row.gl_account] ?? 0) + Number(row.amount.replace('.', ''));
  return Object.fromEntries(Object.entries(cents).filter(([, total]) => total !== 0));
}
