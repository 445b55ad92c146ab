import { expect } from 'vitest';
import { fitted } from '../../src/forms/render.js';
import { screenDenial } from '../../src/security/screen-access.js';
import { findUser } from '../../src/security/users.js';
import { amount } from '../../src/values/amount.js';
import { screens } from './office.js';

// Visits every screen as the least user who can, and presses each of its keys on each kind of input.

const OWN_USERS = {
  stars: 'SUPER1',
  common: 'SUPER1',
  afrs: 'SUPER9',
  afis: 'SUPERA',
  aksas: 'SUPERK',
  wide: 'SUPERK',
  payroll: 'PAYSUPER',
};
/** A batch for each to have in hand, so that the entry screens have something to work on. */
const BATCHES = { SUPER1: '4 905', SUPER9: 'AA 902', SUPERA: '4 902', CENTRAL1: '4 905' };
const KNOWN = {
  employeeNo: '102',
  runNo: '3',
  payCode: 'HRLY',
  leaveType: 'A1',
  paymentNo: '210000001',
  year: '2026',
  index: '0202',
  object: '1100',
};

const BROKEN =
  /SYSTEM ERROR|NOT ACTIVE ON|undefined|null|NaN|\[object|\(CUT\)|violates|syntax|relation "/;

const functionField = (menu, widths) =>
  fitted(menu, widths).fields.find(({ key }) => key === 'function');

/** The codes that lead from a user's main menu to each screen that is on one, with the field that each is typed in. */
function menuPaths({ profile, codeWidths }) {
  const paths = new Map([[screens.find('MAIN', profile), []]]);
  for (const [menu, codes] of paths) {
    for (const { code, target } of menu.options) {
      const screen = screens.find(target, profile);
      if (screen && !paths.has(screen))
        paths.set(screen, [...codes, [code, functionField(menu, codeWidths)]]);
    }
  }
  return paths;
}

const choicesOf = ({ type }) =>
  /^MUST BE (?:ONE OF (.*)|(\S+) OR BLANK)$/.exec(type.expects)?.slice(1).join('').split(', ');

function validFor(field, user, today) {
  const { name, type, width } = field;
  const known = name === 'agency' ? (user.agency ?? '173') : KNOWN[name];
  const typical = { date: () => type.format(today), amount: () => type.format(amount('1')) }[
    type.kind
  ]?.();
  return (
    [known, choicesOf(field)?.[0], typical, '1', '26'].find(
      (text) => text && text.length <= width && type.parse(text) !== undefined,
    ) ?? ''
  );
}

/** Each trial is a key, and what to type in each field first. Enter is tried with every function that the screen has. */
function trialsOf(screen, user, today) {
  const inputs = fitted(screen, user.codeWidths).fields.filter(
    (field) => !field.protected && field.key !== 'link',
  );
  const valid = inputs
    .filter(({ list }) => !list?.index)
    .map((field) => [field, validFor(field, user, today)]);
  const overlong = inputs.map((field) => [field, '9'.repeat(field.width + 5)]);
  const chooser = inputs.find(
    (field) => choicesOf(field) && /^(action|function|select)$/.test(field.name),
  );
  return [
    ...screen.keys.flatMap(({ key }) => [[], valid, overlong].map((typing) => [key, typing])),
    ...(chooser ? choicesOf(chooser).slice(1) : []).map((letter) => [
      'ENTER',
      [...valid, [chooser, letter]],
    ]),
  ];
}

/**
 * A terminal has `rows`, `goto(text, field)`, which types in that field or its first and presses Enter, `takeBatch(text)`
 * and `press(key, typing)`, which gives false if that signed the user off. Returns how many keys were tried.
 */
export async function sweep(office, signOn) {
  const terminals = new Map();
  let count = 0;
  for (const screen of screens.screens.filter(({ id }) => id !== 'SIGNON' && id !== 'RESUME')) {
    const users = await Promise.all(
      [OWN_USERS[screen.folder], 'CENTRAL1', 'ADMIN'].map((id) => findUser(office.db, id)),
    );
    const name = screen.folder === 'wide' ? screen.aliases[0] : screen.id;
    const user = users.find(
      (each) => !screenDenial(each, screen) && screens.find(name, each.profile) === screen,
    );
    const { captions } = fitted(screen, user.codeWidths);
    const isShown = ({ rows }) =>
      rows.slice(0, 2).join().includes(screen.title.slice(0, 30)) ||
      captions.every(({ row, column, text }) => row > 19 || rows[row].startsWith(text, column));

    async function open(codes) {
      if (!terminals.has(user.id)) {
        terminals.set(user.id, await signOn(user.id));
        if (BATCHES[user.id]) await terminals.get(user.id).takeBatch(BATCHES[user.id]);
      }
      const terminal = terminals.get(user.id);
      // The password screen alone has no LINK TO.
      if (terminal.rows.join().includes('OLD PASSWORD')) await terminal.press('PF3', []);
      // AFRS would process what the last key left on its screen, and stay on an error.
      if (terminal.rows[1].includes('TR:')) await terminal.press('CLEAR', []);
      for (const [code, field] of codes) await terminal.goto(code, field);
      expect(
        isShown(terminal),
        `${codes.map(([code]) => code)} as ${user.id} gave\n${terminal.rows.join('\n')}`,
      ).toBe(true);
      return terminal;
    }

    // A screen that is on no menu follows from another. Its ID is typed on the main menu.
    const typed = [name, functionField(screens.find('MAIN', user.profile), user.codeWidths)];
    await open([['MAIN'], ...(menuPaths(user).get(screen) ?? [typed])]);
    for (const [key, typing] of trialsOf(screen, user, office.today)) {
      // Wherever the last key led, the way back is open.
      const terminal = await open([[name]]);
      const isOn = await terminal.press(key, typing);
      const text = terminal.rows.join('\n');
      if (BROKEN.test(text))
        expect
          .soft(
            text,
            `${key} on ${screen.id}, with ${typing.map(([field, typed]) => `${field.key}=${typed}`)}`,
          )
          .not.toMatch(BROKEN);
      if (!isOn) terminals.delete(user.id);
      count++;
    }
  }
  return count;
}
