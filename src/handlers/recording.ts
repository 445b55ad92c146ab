import { MOST_KEYS, RECORDING_SCREEN } from '../security/recordings.js';
import { counted } from '../values/text.js';
import { handler } from './handler.js';

const fields = { purpose: 'text' } as const;

export const recording = handler<typeof fields>({
  name: RECORDING_SCREEN,
  fields,
  open({ recorder }) {
    const ended = recorder.stop();
    const extent =
      ended?.keys === MOST_KEYS
        ? `ITS FIRST ${MOST_KEYS} KEYS`
        : counted(ended?.keys ?? 0, 'KEY', 'KEYS');
    return {
      kind: 'stay',
      notice: ended && `RECORDING ${ended.id} HAS STOPPED, WITH ${extent}; GIVE SUPPORT ITS NUMBER`,
    };
  },
  actions: {
    // A script starts at the main menu, and so must what it replays.
    start: async ({ desk, recorder, values }) => ({
      kind: 'home',
      notice: `RECORDING ${await recorder.start(desk, values.purpose)} HAS STARTED; GO TO RECORD AGAIN TO STOP IT`,
    }),
  },
});
