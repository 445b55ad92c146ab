import { HOME_SCREEN } from '../forms/screen.js';
import { claimPlace, latestPlace } from '../security/parked-places.js';
import { handler, type Move } from './handler.js';
import { whatWaits } from './waiting-work.js';

const fields = { screen: 'text', ago: 'text', answer: 'text' } as const;

const home: Move = { kind: 'go', screen: HOME_SCREEN, replace: true };

function inWords(minutes: number): string {
  if (minutes < 2) return 'A MOMENT AGO';
  if (minutes < 120) return `${minutes} MINUTES AGO`;
  return minutes < 2880
    ? `${Math.round(minutes / 60)} HOURS AGO`
    : `${Math.round(minutes / 1440)} DAYS AGO`;
}

export const resume = handler<typeof fields, number>({
  name: 'RESUME',
  fields,
  async open({ desk, canOpen }) {
    const [parked, notice] = await Promise.all([latestPlace(desk), whatWaits(desk, canOpen)]);
    if (!parked) return { ...home, notice };
    return {
      kind: 'stay',
      values: { screen: parked.screen, ago: inWords(parked.minutesAgo) },
      state: parked.id,
      notice,
    };
  },
  actions: {
    async answer({ desk, values, state = 0 }) {
      const place = await claimPlace(desk, state);
      if (values.answer === 'N') return home;
      return place
        ? { kind: 'restore', place }
        : { ...home, notice: 'THAT SCREEN WAS RESUMED AT ANOTHER TERMINAL' };
    },
  },
});
