import { expect, test } from 'vitest';
import { byReadingOrder, rowsOf } from '../../src/forms/display.js';
import { blankPage, helpFor } from '../../src/forms/page.js';
import { render } from '../../src/forms/render.js';
import { openOffice, screens } from '../support/office.js';
import { sweep } from '../support/sweep.js';

function expectInPlace({ screenId, spans }) {
  const faults = spans.filter((span, at) => {
    const [end, next] = [span.column + span.text.length, spans[at + 1]];
    return (
      span.row > 22 ||
      span.column + span.text.trimEnd().length > 79 ||
      (next && byReadingOrder({ ...span, column: end }, next) > 0)
    );
  });
  if (faults.length > 0) expect.soft(faults, screenId).toEqual([]);
}

test('by script, every key of every screen answers cleanly to empty, valid and overlong input', async () => {
  const office = await openOffice();
  const count = await sweep(office, async (userId) => {
    const user = await office.signOn(userId);
    const { session } = user;
    return {
      get rows() {
        return rowsOf(session.display.spans);
      },
      goto: (text, field) => (field ? user.fill('ENTER', { [field.key]: text }) : user.goto(text)),
      takeBatch: (batch) =>
        user.goto('IN.3').then(() => user.screen.includes(batch) && user.select(batch, 'B')),
      async press(key, typing) {
        const display = await session.submit({
          key,
          fields: Object.fromEntries(typing.map(([field, text]) => [field.key, text])),
        });
        if (display) expectInPlace(display);
        return display !== null;
      },
    };
  });
  expect(count).toBeGreaterThan(3000);
}, 240_000);

test('every input field has help, which fits on its screen', () => {
  const viewer = { userId: 'CLERK1', profile: null, codeWidths: {}, today: '2026-10-23' };
  const lacking = screens.screens.flatMap((screen) =>
    screen.fields
      .filter((field) => !field.protected && !field.offscreen && !field.list?.index)
      .filter(
        (field) =>
          !field.help ||
          rowsOf(render(screen, blankPage(screen), helpFor(field), viewer).spans)
            .join()
            .includes('(CUT)'),
      )
      .map(({ key }) => `${screen.id} ${key}`),
  );
  expect(lacking).toEqual([]);
});
