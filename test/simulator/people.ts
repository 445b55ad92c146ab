import { NoAnswer } from '../support/tn3270.js';

// Each of these is one piece of one person's work. It tells the model only what the screen said.

const VENDORS = ['112233445', '481112223'];
export const dollars = (cents) => (cents / 100).toFixed(2);
const mmddyy = (date) => date.slice(5, 7) + date.slice(8) + date.slice(2, 4);
export const daysAfter = (date, days) =>
  new Date(Date.parse(date) + days * 864e5).toISOString().slice(0, 10);

/** Presses the key that does something, and says whether it was done. Any refusal must be one that could be right. */
export async function attempt({ model, count }, kind, press, outcome) {
  const { subject, done, mayRefuse, apply, shows } = outcome;
  let screen;
  try {
    screen = await press();
  } catch (error) {
    if (error instanceof NoAnswer) {
      count('keys in doubt');
      model.doubt(subject, (books) => shows(books) && apply());
    }
    throw error;
  }
  const isDone = screen.includes(done);
  if (!isDone && !mayRefuse.test(screen)) throw new Error(`Refused for no good reason: ${screen}`);
  if (isDone) apply();
  count(isDone ? kind : 'refusals');
  return isDone;
}

const RACED = /THE BATCH IS (RELEASED|POSTED)|E51/;

async function keyBatch(terminal, world) {
  const { model, random, today } = world;
  const batchNo = String(model.batches.filter(({ date }) => date === today).length + 1).padStart(
    3,
    '0',
  );
  // A batch of type P pays agency 270, whose side the cycle generates.
  const type = random.pick(['4', '4', '4', 'P']);
  const batch = { type, key: `${today} ${batchNo}`, date: today, batchNo, clerk: terminal.userId };
  model.batches.push(batch);
  await terminal.goto('S500');
  await terminal.type('BATCH TYPE', type, batchNo).press();
  for (let left = random.upTo(6); left > 0; left--) {
    const [docNo, amount] = [
      `S${String(model.vouchers.length).padStart(7, '0')}`,
      random.upTo(20_000),
    ];
    const dueDate = daysAfter(today, random.pick([0, 0, 0, 2]));
    // Index 0999 has only 1,000.00, which the clerks race for.
    const voucher = {
      batch,
      docNo,
      amount: 0,
      dueDate,
      index: random.pick(['0520', '0520', '0999']),
      vendorNo: random.pick(VENDORS),
      notices: [],
      isCoded: random.upTo(4) > 1,
    };
    model.vouchers.push(voucher);
    terminal
      .type('DOC-DATE', mmddyy(today))
      .type('CUR-DOC/SFX', docNo, '01', type === 'P' ? '240' : '703');
    terminal
      .type('FUND/DET', '1000')
      .type('INDEX', voucher.index, '85010', '3710')
      .type('AMOUNT', dollars(amount));
    if (type === 'P')
      terminal.type('SEC AGENCY', '270').type('SEC SUB-OBJ', voucher.isCoded ? '2040' : '9999');
    else terminal.type('DUE-DATE', mmddyy(dueDate)).type('VEND-NO', voucher.vendorNo, '00');
    await attempt(world, 'lines keyed', () => terminal.press(), {
      subject: voucher,
      done: 'SUCCESSFULLY WRITTEN',
      mayRefuse: RACED,
      apply: () => (voucher.amount = amount),
      shows: (books) => books.amountOf(docNo) === amount,
    });
  }
}

async function changeLine(terminal, world) {
  const { model, random } = world;
  const voucher = random.pick(
    model.vouchers.filter(
      ({ batch, amount, isInDoubt }) =>
        batch.clerk === terminal.userId &&
        batch.releasedAt === undefined &&
        amount > 0 &&
        !isInDoubt,
    ),
  );
  if (!voucher) return;
  const { batch, docNo } = voucher;
  const amount = random.pick([0, random.upTo(20_000), random.upTo(20_000)]);
  await terminal.goto('S510');
  await terminal.type('DATE', mmddyy(batch.date), batch.type, batch.batchNo).press();
  await terminal.select(docNo, amount > 0 ? 'C' : 'D').press();
  if (amount > 0) terminal.type('AMOUNT', dollars(amount));
  await attempt(world, 'lines changed or deleted', () => terminal.press(), {
    subject: voucher,
    done: amount > 0 ? 'SUCCESSFULLY WRITTEN' : 'SUCCESSFULLY DELETED',
    mayRefuse: RACED,
    apply: () => (voucher.amount = amount),
    shows: (books) => books.amountOf(docNo) === amount,
  });
}

async function passBatch(terminal, world) {
  const { model, random, pause } = world;
  const rows = [
    ...(await terminal.goto('QUEUE')).matchAll(
      /173 (\d\d)(\d\d)(\d\d) [4P] ([0-8]\d\d) \d+ ([\d,.]+)/g,
    ),
  ];
  const [row, month, day, year, batchNo, seen] = random.pick(rows) ?? [];
  const batch = model.batches.find(({ key }) => key === `20${year}-${month}-${day} ${batchNo}`);
  await pause(60);
  if (!batch || batch.isInDoubt) return;
  const mayRefuse = /HAS CHANGED SINCE|ALREADY RELEASED|IS POSTED/;
  const isRelease = random.upTo(3) > 1;
  const outcome = isRelease
    ? {
        subject: batch,
        done: 'HAS BEEN RELEASED',
        apply: () => (batch.releasedAt = Number(seen.replace(/[.,]/g, ''))),
        shows: (books) => batch.releasedAt === undefined && books.isPosted(batch.key),
      }
    : { subject: {}, done: 'HAS BEEN APPROVED', apply: () => undefined, shows: () => false };
  await attempt(
    world,
    isRelease ? 'releases' : 'approvals',
    () => terminal.select(row, isRelease ? 'R' : 'A').press(),
    { ...outcome, mayRefuse },
  );
}

/** Once a day for any one warrant, which the bank may be paying at the same moment. */
async function cancelOrStop(terminal, world) {
  const { model, random, today, pause } = world;
  await pause(400);
  const open = model.vouchers.filter(
    ({ status, touchedOn, isPresented }) =>
      touchedOn !== today && (status === 'I' || (status === 'S' && !isPresented)),
  );
  const voucher = random.pick(open);
  if (!voucher) return;
  voucher.touchedOn = today;
  const { paymentNo, docNo } = voucher;
  const status = voucher.status === 'S' ? 'I' : random.pick(['C', 'S']);
  await terminal.goto(status === 'C' ? 'S044' : 'S047');
  terminal.type(
    'ACTION',
    'C',
    paymentNo,
    ...(status === 'C' ? ['002', `C${docNo.slice(1)}`] : [status]),
  );
  await attempt(
    world,
    { C: 'cancellations', S: 'stops', I: 'stops lifted' }[status],
    () => terminal.press('PF6'),
    {
      subject: voucher,
      done: 'SUCCESSFULLY',
      mayRefuse: voucher.isPresented ? /IS PAID/ : /^$/,
      apply: () =>
        Object.assign(voucher, { status }).notices.push({ C: 'V', S: 'S', I: 'L' }[status]),
      shows: (books) => books.paymentsOf(docNo)[0].status === status,
    },
  );
}

export const STARS_STAFF = {
  CLERK1: [keyBatch, changeLine],
  CLERK2: [keyBatch, changeLine],
  SUPER1: [passBatch],
  SUPER2: [passBatch],
  CENTRAL1: [cancelOrStop],
};
