import { expect, onTestFinished, test } from 'vitest';
import { serveOffice } from '../support/server.js';
import { sweep } from '../support/sweep.js';
import { Emulator } from '../support/tn3270.js';

test('over TN3270, every key of every screen answers cleanly to empty, valid and overlong input', async () => {
  const { office, tn3270 } = await serveOffice({ limits: { idleTimeoutMs: 240_000 } });
  const count = await sweep(office, async (userId) => {
    const emulator = await Emulator.signOn(tn3270, userId);
    onTestFinished(() => emulator.close());
    return {
      get rows() {
        return emulator.rows;
      },
      goto: (text, field) => (field ? emulator.at(field, text).press() : emulator.goto(text)),
      takeBatch: async (batch) =>
        (await emulator.goto('IN.3')).includes(batch) && emulator.select(batch, 'B').press(),
      async press(key, typing) {
        for (const [field, text] of typing) emulator.at(field, text);
        return !(await emulator.press(key)).includes('YOU ARE SIGNED OFF');
      },
    };
  });
  expect(count).toBeGreaterThan(3000);
}, 240_000);
