import { type Cells, readRecord } from '../files/fixed-width.js';
import { loadLayout } from '../files/layout-file.js';
import { readRecords } from '../files/record-reader.js';
import { type Reply, takeReply } from '../payments/ach-replies.js';
import { type Holders, VENDORS } from '../payments/bank-accounts.js';
import { authorize } from '../security/users.js';
import { depositAccounts } from '../tables/pay/employees.js';
import type { Row } from '../tables/table.js';
import { vendors } from '../tables/vendors.js';
import { saveRows } from '../tables/writing.js';
import { fatalOnes, Refusal, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import type { Kind, Load, Loaded } from './kind.js';

const [RETURN, CHANGE] = ['99', '98'];

/** The entries that have a return or a notice of change, each by its line. Undefined if the file is unsound. */
async function readReplies({
  file,
  progress,
  report,
}: Load): Promise<Map<number, Reply> | undefined> {
  const layout = loadLayout('nacha');
  const replies = new Map<number, Reply>();
  let entry: { lineNo: number; cells: Cells } | undefined;
  let [count, last, hasControl, isSound] = [0, 1, false, true];
  const fault = (lineNo: number, message: string, field?: string): void => {
    isSound = false;
    report(lineNo, { message, field });
  };
  const read = (lineNo: number, record: string, text: string): Cells => {
    const { cells, faults } = readRecord(layout, record, text);
    for (const { message, field } of faults) fault(lineNo, message, field);
    return cells;
  };
  for await (const { lineNo, text } of readRecords(file, layout.length, progress)) {
    const type = text.charAt(0);
    last = lineNo;
    if (!'156789'.includes(type)) {
      return void fault(
        lineNo,
        'THIS IS NO RECORD OF AN ACH FILE: EACH HAS 94 CHARACTERS, AND STARTS WITH 1 OR 5 TO 9',
      );
    }
    if (entry && type !== '7' && !replies.has(entry.lineNo)) {
      report(entry.lineNo, {
        message: 'THIS ENTRY IS NEITHER A RETURN NOR A NOTICE OF CHANGE',
        warning: true,
      });
    }
    if (type !== '7')
      entry = type === '6' ? { lineNo, cells: read(lineNo, 'entry', text) } : undefined;
    if (type === '6' || type === '7') count++;
    if (type === '7' && !entry) fault(lineNo, 'THIS ADDENDA RECORD FOLLOWS NO ENTRY');
    if (type === '7' && entry && [RETURN, CHANGE].includes(text.slice(1, 3))) {
      const cells = {
        ...entry.cells,
        ...read(lineNo, 'reply', text),
        isReturn: text.slice(1, 3) === RETURN,
      };
      replies.set(entry.lineNo, { ...cells, corrected: text.slice(35, 64) } as unknown as Reply);
    }
    if (type !== '9' && type !== '8') hasControl = false;
    if (type === '9' && !/^9+$/.test(text.trim())) {
      const stated = Number(read(lineNo, 'fileControl', text).count);
      if (stated !== count)
        fault(lineNo, `THE FILE IS SAID TO HAVE ${stated} ENTRIES AND ADDENDA, AND HAS ${count}`);
      [count, hasControl] = [0, true];
    }
  }
  if (!hasControl) fault(last, 'THE FILE ENDS WITHOUT ITS CONTROL RECORD; IS IT CUT SHORT?');
  return isSound ? replies : undefined;
}

async function loadReturns(load: Load): Promise<Loaded> {
  const { desk, report } = load;
  authorize(desk.user, 'cancel');
  if (desk.user.agency !== null) refuse("THE BANK'S FILES ARE FOR A USER OF ALL AGENCIES");
  /** A corrected account is keyed as the user would key it, and so waits for a second person. */
  const keyAccount = async (holders: Holders, row: Row): Promise<string | undefined> => {
    try {
      return fatalOnes(
        (await saveRows(desk, holders === VENDORS ? vendors : depositAccounts, [row], () => []))
          .findings,
      )[0]?.message;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  };
  const done = { returns: 0, changes: 0, listed: 0 };
  for (const [lineNo, reply] of (await readReplies(load)) ?? []) {
    const { isApplied, outcome } = await takeReply(desk, reply, keyAccount);
    done[isApplied ? (reply.isReturn ? 'returns' : 'changes') : 'listed']++;
    const message = `${reply.name}, TRACE ${reply.originalTrace}: ${outcome}`;
    if (!isApplied) report(lineNo, { code: reply.code, message, warning: true });
  }
  return {
    summary: `${counted(done.returns, 'return')} and ${counted(done.changes, 'notice')} of change; ${done.listed} not applied. Report ACH-RETURNS lists them`,
    isHeld: false,
    rows: 1,
  };
}

export const achReturnFile: Kind = {
  name: 'ach-returns',
  screenId: 'S047',
  columns: {},
  isRepeatable: true,
  load: loadReturns,
};
