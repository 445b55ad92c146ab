import { DEMO_PASSWORD, demoUsers, signOn } from '../security/sign-on.js';
import { refuse } from '../values/refusal.js';
import { handler } from './handler.js';

const fields = {
  user: 'text',
  password: 'text',
  demoHeading: 'text',
  demo: { heading: 'text', ids: 'text' },
} as const;

export const signOnScreen = handler<typeof fields>({
  name: 'SIGNON',
  fields,
  async open({ desk }) {
    const demo = (await demoUsers(desk)).map(({ heading, ids }) => ({
      heading,
      ids: ids.join('  '),
    }));
    const demoHeading = demo.length > 0 ? `DEMO USERS. EVERY PASSWORD IS: ${DEMO_PASSWORD}` : '';
    return { kind: 'stay', values: { demoHeading, demo } };
  },
  actions: {
    async signOn({ desk, values }) {
      // Enter after the user ID is how people reach the password on most systems.
      if (values.password === '')
        return { kind: 'stay', cursor: 'password', notice: 'ENTER YOUR PASSWORD' };
      const userId = await signOn(desk, values.user, values.password);
      return userId
        ? { kind: 'signOn', userId }
        : refuse('THE USER ID OR PASSWORD IS WRONG, OR THE USER IS LOCKED OUT', 'password');
    },
  },
});
