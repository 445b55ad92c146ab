import { handler } from './handler.js';

const fields = { letters: 'text', digits: 'text', received: { key: 'text' } } as const;

export const keyTest = handler<typeof fields, string[]>({
  name: 'KEYS',
  fields,
  actions: {},
  exits: {
    report({ key, state = [], values }) {
      if (key === 'PF3' && state[0] === key) return { kind: 'back' };
      const keys = [key, ...state].slice(0, values.received.length);
      const notice =
        key === 'PF3'
          ? 'THE HOST RECEIVED PF3; PRESS IT AGAIN TO LEAVE'
          : `THE HOST RECEIVED ${key}`;
      return {
        kind: 'stay',
        values: { received: keys.map((each) => ({ key: each })) },
        state: keys,
        notice,
      };
    },
  },
});
