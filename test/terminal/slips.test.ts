import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Catalogue } from '../../src/forms/catalogue.js';
import { covers, inputsOf } from '../../src/forms/display.js';
import { readFrame, readScreen } from '../../src/forms/screen-file.js';
import { Session } from '../../src/forms/session.js';
import { FieldEditor } from '../../src/terminal/field-editor.js';
import { KeyDecoder } from '../../src/terminal/key-decoder.js';
import { readInbound } from '../../src/terminal/tn3270/data-stream.js';
import { Ebcdic } from '../../src/values/ebcdic.js';
import { SEEDED } from '../support/chunks.js';
import { serveOffice, sshTerminal } from '../support/server.js';
import { Emulator } from '../support/tn3270.js';
import { END, ENTER, startBatchKeys, TAB, voucherKeys } from '../support/xterm.js';

// Whatever is keyed in a field, Enter either saves what it means or refuses it at that field.

/** What a person would read in a figure, worked out with no help from the field types. */
function figure(text, decimals, maySign) {
  const minuses = [text.startsWith('-'), text.endsWith('-')].filter(Boolean).length;
  const [whole, fraction = '', extra] = text.replace(/^-|-$/g, '').replace(/^\$/, '').split('.');
  const [first, ...groups] = whole.split(',');
  const isGrouped = groups.every((group) => group.length === 3) && /^[1-9]\d?\d?$/.test(first);
  const digits = [first, ...groups, fraction].join('');
  const isFigure = /^\d+$/.test(digits) && extra === undefined && (!groups.length || isGrouped);
  if (!isFigure || fraction.length > decimals || minuses > Number(maySign)) return undefined;
  return String(((minuses ? -1 : 1) * Number(digits)) / 10 ** fraction.length);
}

function date(text) {
  const [, month, day, year] = /^(\d\d)(\d\d)(\d\d)$/.exec(text) ?? [];
  const iso = `${year < 70 ? 20 : 19}${year}-${month}-${day}`;
  return new Date(iso).toJSON()?.startsWith(iso) ? iso : undefined;
}

const ifLike = (shape) => (text) => (shape.test(text) ? text.toUpperCase() : undefined);

const KINDS = [
  ['amount', 13, (text) => figure(text, 2, false)],
  ['signed', 13, (text) => figure(text, 2, true)],
  ['amount:4', 9, (text) => figure(text, 4, false)],
  [
    'cents',
    13,
    (text) =>
      /^\d+$/.test(text)
        ? String(text / 100)
        : text.includes('.')
          ? figure(text, 2, false)
          : undefined,
  ],
  ['number', 5, (text) => (/[$.]/.test(text) ? undefined : figure(text, 0, false))],
  ['integer', 5, (text) => (/^-?\d+$/.test(text) ? String(Number(text)) : undefined)],
  ['year', 2, (text) => (/^\d\d$/.test(text) ? `${text < 70 ? 20 : 19}${text}` : undefined)],
  ['date:MMDDYY', 6, date],
  ['digits', 4, ifLike(/^\d+$/)],
  ['code', 8, ifLike(/^[!-~é]+$/)],
  ['choice:O,L', 1, ifLike(/^[ol]$/i)],
  ['text', 12, ifLike(/^[ -~é]+$/)],
];

/** A screen with one field of a type and a note after it, whose Enter saves them. */
async function formWith(type, width) {
  const text = `id MAIN TEST\nhandler SAVE\n[picture]\n VALUE ${'_'.repeat(width)} NOTE ________\n[fields]\nvalue ${type}\n  Help.\nnote text\n  Help.\n[keys]\nENTER save`;
  const screen = readScreen('test', text, 'stars', readFrame('frame', ''));
  const saved = [];
  const handler = {
    name: 'SAVE',
    fields: { value: screen.fields[0].type.kind, note: 'text' },
    actions: { save: ({ values }) => (saved.push(String(values.value ?? '')), { kind: 'stay' }) },
  };
  const catalogue = new Catalogue([screen], [handler], []);
  const visitor = { userId: 'U', codeWidths: {}, contextOn: () => ({}), denial: () => undefined };
  const host = { catalogue: () => catalogue, visit: async () => visitor };
  return { session: await Session.begin(host, 'U', 'MAIN'), saved };
}

const terminals = {
  'the byte decoder'(display, keys) {
    const editor = new FieldEditor(display);
    for (const key of new KeyDecoder().push(Buffer.from(keys))) {
      if (key.kind === 'character') editor.type(key.character);
      else if (key.kind === 'paste') editor.paste(key.text);
      else editor.press(key.name);
    }
    return editor.typing;
  },
  TN3270(display, keys) {
    const letters = new Ebcdic('037');
    const [{ column }] = inputsOf(display);
    const bytes = [...keys].flatMap((key) => (key === '漢' ? [0x08, 0xad] : letters.encode(key)));
    return readInbound(Buffer.from([0x7d, 0, 0, 0x11, 0, column, ...bytes]), display, letters);
  },
};

async function outcomeOf(terminal, type, width, keys) {
  const { session, saved } = await formWith(type, width);
  const display = await session.submit({
    ...terminals[terminal](session.display, keys),
    key: 'ENTER',
  });
  const [field] = inputsOf(display);
  const isRefused = field.tone === 'error' && covers(field, display.cursor) && display.alarm;
  return saved[0] ?? (isRefused ? 'REFUSED' : 'NEITHER SAVED NOR REFUSED');
}

const anyKey = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...'0001123456789') },
  { weight: 2, arbitrary: fc.constantFrom(...'.,') },
  { weight: 1, arbitrary: fc.constantFrom(...'Ol-$()/+ é漢') },
);

describe.each(Object.keys(terminals))('over %s', (terminal) =>
  test.each(KINDS)('any keys in a field of type %s', (type, width, meaningOf) =>
    fc.assert(
      fc.asyncProperty(fc.array(anyKey, { maxLength: width, size: 'max' }), async (keys) => {
        const text = keys.join('').trim();
        expect(await outcomeOf(terminal, type, width, keys.join(''))).toBe(
          text && (meaningOf(text) ?? 'REFUSED'),
        );
      }),
      { ...SEEDED, numRuns: 400 },
    ),
  ),
);

const [LEFT, UP, DOWN, INSERT] = ['\x1b[D', '\x1b[A', '\x1b[B', '\x1b[2~'];

test.each([
  ['amount', 7, '1,250.00', '1250'],
  ['amount', 7, '$1,250.00', '1250'],
  ['amount', 7, '1250.0012', '1250'],
  ['amount', 7, '12500.25', 'REFUSED'],
  ['amount:4', 9, '111111.125', 'REFUSED'],
  ['amount', 5, '12500.25', 'REFUSED'],
  ['amount', 4, '12500.25', 'REFUSED'],
  ['amount', 6, '12500.25', 'REFUSED'],
  ['amount', 7, `12500.25${TAB}${END}125.25`, '125.25'],
  ['date:MMDDYY', 6, '10232026', 'REFUSED'],
  ['date:MMDDYY', 6, '1023202612', '2020-10-23'],
  ['date:MMDDYY', 6, '10/23/26', 'REFUSED'],
  ['amount', 4, `1.5${LEFT.repeat(3)}${INSERT}23`, 'REFUSED'],
  ['amount', 7, '\x1b[200~800,00\x1b[201~', 'REFUSED'],
  ['amount', 7, '5\x1b[200~(25.00)\x1b[201~', 'REFUSED'],
  ['text', 7, '\x1b[200~A漢\x1b[201~', 'REFUSED'],
  ['amount', 7, `12${DOWN}5${UP}`, 'NEITHER SAVED NOR REFUSED'],
])('in a field of type %s and width %i, the keys %j give %s', async (type, width, keys, outcome) =>
  expect(await outcomeOf('the byte decoder', type, width, keys)).toBe(outcome),
);

test('a slip is refused again at a second Enter, until its field is typed again', async () => {
  const { session, saved } = await formWith('amount', 7);
  const send = (keys) =>
    session.submit({ ...terminals['the byte decoder'](session.display, keys), key: 'ENTER' });
  await send('12500.25');
  await send('');
  expect(saved).toEqual([]);
  await send(`${END}99`);
  expect(saved).toEqual(['99']);
});

test('on S505 over SSH, slips in the amount are refused there, and 1,250.00 is saved', async () => {
  const { office, ssh, tn3270 } = await serveOffice();
  const view = await sshTerminal(ssh);
  await view.type(startBatchKeys('001'), 'SEQ-NO 00001');
  await view.type(voucherKeys('V0000001', '800,00') + ENTER, 'AMOUNT: MUST BE AN AMOUNT');
  for (const slip of ['1O0.00', '(25.00)']) {
    await view.type(END + slip, `AMOUNT : ${slip}`);
    view.send(ENTER);
    await expect.poll(() => view.cursor).toEqual([10, 14]);
  }
  await view.type(`${END}1,250.00${ENTER}`, 'SUCCESSFULLY WRITTEN');
  expect(await office.rows('batches', { batch_no: '001' })).toMatchObject([{ amount: '1250.00' }]);

  await view.type(`10232026${TAB}${ENTER}`, 'DOC-DATE: MORE WAS TYPED THAN THE FIELD HOLDS');

  const emulator = await Emulator.signOn(tn3270, 'CLERK2');
  await emulator.goto('S500');
  emulator.type('BATCH TYPE', '4').type('BATCH NUMBER', '002');
  expect(await emulator.type('BATCH AMOUNT', '800,00').press()).toContain('MUST BE AN AMOUNT');
  emulator.close();
});
