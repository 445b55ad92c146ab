import { expect, test } from 'vitest';
import { ScriptFailure } from '../../src/terminal/script.js';
import { doc, openOffice, screens, VOUCHER } from '../support/office.js';

// c clerk, s supervisor, n central, u auditor, a administrator.
const USERS = { c: 'CLERK1', s: 'SUPER1', n: 'CENTRAL1', u: 'AUDITOR', a: 'ADMIN' };

const OPENS = {
  csnua: 'MAIN AD KEYS PASSWD SD02 SD55 S025 S097 MSG S090 SV HELP RECORD SHORT SAU PICK',
  csnu: `S013 S014 TM VE S501 S502 S503 S504 S505 S509 S511 S512 S520 S522 S530 S540 S550 IN.3 S02A S043 S044 S5200 S5250
         S020 S062 S064 S065 S081 S082 S085 S087 S088 S089 S092 S093 S094 S098 SUBMIT
         TM.1 TM.3.1 AD.2 SD23 SD31 SD53 S021 S024 S28A S28B TM.2.4 IN IN.1 IN.1.1 IN.2 IN.2.1 IN.2.2
    PM S037 S041 S042 S045 S046 S047 S47H S048 S48A S049 S057 S063 S084 S086 QUEUE QLINES DASH CYCLE S091
    AK DM DMT DC DA IO IOD LOOK FIND BT CT TX RECON COMNT RERRS ERRS BERRS SHR 110-10 110-20 120-10 120-20 130-10 130-20
    150-10 150-20 310-10 310-55 FINS FINSC FINSW FINSS FINSSC REFS REFSC REMTS`,
  csn: 'S500 S506 S507 S508 S510 S551 IN.3.G DS FDE VBATCH SAVSD',
  sn: 'TM.R',
  n: 'S083',
  nu: `ACCMAP CHKREC CHKRNG DEDCD DEDTR DEPAPP EMP EMPDED EMPDEP EMPFND EMPHST EMPLR EMPPAY EMPSPL EMPTAX
    HEALTH HR HRS32 HRS33 JOBS LEAVE LOCS LVACC LVADJ LVBAL LVCLS LVDET LVIN LVLIST LVPOST LVRPT LVRSN
    LVTYPE LVYEAR PAY PAYADJ PAYCD PAYEXC PAYOLD PAYOVR PAYREC PAYRPT PAYRUN PAYTAB PAYXFR POS POSDST
    RUNS SALGEN SALPRJ SALSCH TAXBR TAXYR TIME WHATIF`,
  nua: 'S095 S95A S96A S96B',
};

const HEADER = 'type "BATCH AGENCY" 173 102326 4';
const BROWSE = 'goto IN.3\nselect "4 904" B\npress ENTER';
const ENTER = 'press ENTER';
const line = (more) =>
  Object.entries({ ...VOUCHER, ...doc(7) })
    .map(([name, value]) => `type "${name}" ${[value].flat().join(' ')}`)
    .join('\n') + more;
const table = (screenId, key, change) =>
  `goto ${screenId}\n${key}\n${ENTER}\ntype ACTION C\n${change}\n${ENTER}`;
// Only a user who works in several agencies has an agency to type.
const NAME_AGENCY = '# agency';
const FIRST = 'type ACTION N';

/** Who may, the keys that try it, and what the screen says if it is done. */
const ACTIONS = [
  ['csn', 'start a batch', `goto S500\ntype AGENCY 173 "" 4 001\n${ENTER}`, 'SEQ-NO 00001'],
  ['csn', 'key a line', `${BROWSE}\ngoto S505\n${line('')}\n${ENTER}`, 'WRITTEN'],
  [
    'n',
    'override on a line',
    `${BROWSE}\ngoto S505\n${line('\ntype CUR-DOC/SFX V8\ntype FD-OVRD W')}\n${ENTER}`,
    'WRITTEN',
  ],
  [
    'csn',
    'key fast',
    `${BROWSE}\ngoto 507\ntype DOC-DATE 102326 "" "" 703 27 1000 0520 85010 3710 "" "" V9 112233445 00 "" 5\n${ENTER}`,
    'WRITTEN',
  ],
  [
    'csn',
    'describe a voucher',
    `${BROWSE}\ngoto 522\ntype FUNC A\ntype QUANT 1 "" X 1\n${ENTER}`,
    'ADDED',
  ],
  [
    'csn',
    'change totals',
    `${BROWSE}\ngoto 510\ntype FUNCTION C\ntype "BATCH COUNT" 9\n${ENTER}`,
    'CHANGED',
  ],
  ['csn', 'delete a line', `${BROWSE}\ngoto 510\nselect V9000006 D\n${ENTER}\n${ENTER}`, 'DELETED'],
  ['csn', 'delete a batch', `goto 502\n${HEADER} 001\ntype FUNCTION D\n${ENTER}`, 'BEEN DELETED'],
  ['sn', 'approve', `goto 502\n${HEADER} 905\ntype FUNCTION A\n${ENTER}`, 'BEEN APPROVED'],
  ['sn', 'release on S502', `goto 502\n${HEADER} 905\ntype FUNCTION R\n${ENTER}`, 'BEEN RELEASED'],
  ['sn', 'release on IN.3', `goto IN.3\nselect "4 906" R\n${ENTER}`, 'BEEN RELEASED'],
  ['csn', 'hold', `goto 502\n${HEADER} 905\ntype FUNCTION H\n${ENTER}`, 'ON HOLD'],
  [
    'n',
    'override a batch',
    `goto 502\n${HEADER} 904\ntype FUNCTION O\n${ENTER}`,
    'OVERRIDE RECORDED',
  ],
  [
    'csn',
    'add a recurring one',
    `goto 551\ntype AGENCY 173 R1 RENT V9000001 M 110126\n${ENTER}`,
    'ADDED',
  ],
  [
    'n',
    'cancel a payment',
    `goto 44\ntype ACTION C 210000001 002 C0000001\n${ENTER}`,
    'IS CANCELED',
  ],
  ['n', 'hold a claim', `goto 41\ntype ACTION C 173 V0000001 27 "" "" H\n${ENTER}`, 'CHANGED'],
  [
    'n',
    'override cash control',
    `goto 42\ntype ACTION R 173 102326 4 002 1\n${ENTER}\ntype ACTION C\ntype "FUND OVRD" W\n${ENTER}`,
    'CHANGED',
  ],
  [
    'csn',
    'change a due date',
    `goto IN.2\n${NAME_AGENCY}\nselect "4 002" C 261215\n${ENTER}`,
    'DUE DATE CHANGED',
  ],
  ['n', 'print a warrant', `goto 49\ntype ACTION P W "" 210000002\n${ENTER}`, 'SENT TO PRINTER'],
  ['n', 'stop a warrant', `goto 47\ntype ACTION C 210000002 S\n${ENTER}`, 'CHANGED'],
  ['n', 'duplicate it', `goto 46\ntype ACTION A 210000002 D\n${ENTER}`, 'ADDED'],
  [
    'n',
    'cancel a range',
    `goto 45\ntype ACTION C "" "" "" 219000001 219000001 002 C0000002\n${ENTER}`,
    'IS CANCELED',
  ],
  ['sn', 'add a master index', `goto TM.2.4\ntype FUNCTION A 173 M1 1 100\n${ENTER}`, 'ADDED'],
  ['a', 'change a bank', table('D55', 'type ACTION R 21', 'type TITLE X'), 'CHANGED'],
  ['n', 'set budget control', `goto 20\n${NAME_AGENCY}\nselect 0999 W\n${ENTER}`, 'CHANGED'],
  ['n', 'ask for a close', `goto 98\ntype FUNCTION C\n${ENTER}`, 'IS REQUESTED'],
  ['csnu', 'run a report', `goto 94\nselect BUDGET X\n${ENTER}`, 'BROWSE A REPORT'],
  ['csnu', 'print a batch', `goto 53\ntype FUNCTION B\nselect "4 905" X\n${ENTER}`, 'FINISHED'],
  [
    'sn',
    "add to an agency's table",
    `goto TM.1\ntype FUNCTION A 173 02 27 10 X\n${ENTER}`,
    'ADDED',
  ],
  [
    'sn',
    'delete from it',
    `goto TM.1\ntype FUNCTION V 173 GRNT 00 100100\n${ENTER}\ntype FUNCTION D\n${ENTER}\n${ENTER}`,
    'DELETED',
  ],
  ['n', 'add to a statewide table', `goto TM.1\ntype FUNCTION A "" 37 27 10 X\n${ENTER}`, 'ADDED'],
  ['sn', 'roll a biennium', `goto TM.R\ntype AGENCY 173 27\n${ENTER}`, 'COPIED'],
  ['sn', 'set a severity', `goto TM.3.1\ntype FUNCTION A 173 W01 F\n${ENTER}`, 'ADDED'],
  ['n', 'add a holiday', `goto AD.2\ntype FUNCTION A 20270101 X\n${ENTER}`, 'ADDED'],
  ['n', 'change a fund', table('D23', FIRST, 'type TITLE X'), 'CHANGED'],
  ['n', 'change a title', table('D53', 'type ACTION R PPCR 001', 'type TITLE X'), 'CHANGED'],
  ['sn', 'change an index', table('24', 'type ACTION R 173 0999', 'type TITLE X'), 'CHANGED'],
  [
    'sn',
    'change an appropriation',
    table('21', 'type ACTION R 173 27 1000 0999', 'type TITLE X'),
    'CHANGED',
  ],
  ['n', 'change an account', table('D31', FIRST, 'type TITLE X'), 'CHANGED'],
  ['n', 'change a code', table('28A', 'type ACTION R STARS 703', 'type TITLE X'), 'CHANGED'],
  [
    'n',
    'describe a code',
    table('28B', 'type ACTION R STARS 703', 'type DESCRIPTION X'),
    'CHANGED',
  ],
  ['n', 'change a vendor', table('5200', 'type ACTION R 900000113', 'type CITY X'), 'CHANGED'],
  ['n', 'reveal a tax ID', `goto 5200\ntype ACTION R 900000103\n${ENTER}\npress PF5`, '123456789'],
  ['n', 'approve a bank account', `goto 5250\nselect 900000103 A\n${ENTER}`, 'IS APPROVED'],
  ['sn', 'release a held payment', `goto 43\nselect V0000001 R\n${ENTER}`, 'WILL BE PAID'],
  ['a', 'change an agency', table('D02', 'type ACTION R 173', 'type NAME X'), 'CHANGED'],
  ['a', 'add an approval level', `goto 25\ntype ACTION A 173 99999999 9\n${ENTER}`, 'ADDED'],
  ['a', 'change the settings', table('97', '', 'type EXPIRY 90'), 'CHANGED'],
  ['a', 'add a user', `goto 96A\ntype ACTION A NEW NEW CLERK 173\n${ENTER}`, 'ADDED'],
  [
    'a',
    'change a user',
    table('96A', 'type ACTION R CLERK2', 'type "CANCEL PAYMENTS" Y'),
    'CHANGED',
  ],
  [
    'a',
    'issue a password',
    `goto 96A\ntype ACTION R CLERK2\n${ENTER}\ntype ACTION P\n${ENTER}`,
    'NOT SHOWN AGAIN',
  ],
  [
    'a',
    'unlock a user',
    `goto 96A\ntype ACTION R CLERK2\n${ENTER}\ntype ACTION U\n${ENTER}`,
    'LOCKED OUT',
  ],
  ['a', 'change access', table('96B', 'type ACTION R CLERK2', 'type ACCESS 1'), 'CHANGED'],
  [
    'nua',
    'read the audit trail',
    `goto 95\ntype CONTAINING "SET PRINTER"\n${ENTER}\nselect "USER CLERK2" X\n${ENTER}`,
    'PRINTER-ID',
  ],
  [
    'csnua',
    'change their password',
    `goto PASSWD\ntype OLD greenbar "a new one" "a new one"\n${ENTER}`,
    'IS CHANGED',
  ],
];

test('the table names every screen', () => {
  const named = Object.values(OPENS).join(' ').split(/\s+/);
  expect([...named, 'SIGNON', 'RESUME'].sort()).toEqual(
    [...new Set(screens.screens.map(({ id }) => id))].sort(),
  );
});

test.each(Object.entries(USERS))(
  '%s: %s opens and does just what the table says',
  async (letter, userId) => {
    const office = await openOffice();
    await office.post('002', [{ 'DUE-DATE': '120126' }]);
    await office.load(
      'vendors',
      'vendor_no,name,address,city,state,zip,tax_id,routing_no,account_no,account_type\n112233445,NEW NAME,1 ST,HAYS,KS,67601,,,,\n900000103,X,2 ST,HAYS,KS,67601,123456789,123456780,12345,C\n',
      'CENTRAL2',
    );
    await office.greenbar('user', 'printer', 'CLERK2', '1740');

    const user = await office.signOn(userId);
    for (const [who, ids] of Object.entries(OPENS)) {
      for (const id of ids.split(/\s+/)) {
        await user.goto(id);
        expect([id, user.screenId === id]).toEqual([id, who.includes(letter)]);
        if (user.screenId === 'PASSWD') await user.press('PF3');
      }
    }
    const done = [];
    for (const [, action, keys, success] of ACTIONS) {
      const trying = await office.signOn(userId);
      // A refused screen lacks the fields that the script goes on to name.
      await trying
        .run(keys.replace(NAME_AGENCY, 'nu'.includes(letter) ? `type AGENCY 173\n${ENTER}` : ''))
        .catch((error) => expect(error).toBeInstanceOf(ScriptFailure));
      if (trying.screen.includes(success) && !trying.session.display.alarm) done.push(action);
    }
    expect(done).toEqual(
      ACTIONS.filter(([who]) => who.includes(letter)).map(([, action]) => action),
    );
  },
);
