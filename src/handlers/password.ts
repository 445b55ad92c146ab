import { changeOwnPassword } from '../security/credentials.js';
import { refuse } from '../values/refusal.js';
import { handler } from './handler.js';

export const PASSWORD_SCREEN = 'PASSWD';

const fields = { old: 'text', password: 'text', again: 'text' } as const;

export const passwordChange = handler<typeof fields>({
  name: PASSWORD_SCREEN,
  fields,
  open: ({ desk }) => ({
    kind: 'stay',
    notice: desk.user.mustChangePassword
      ? 'SOMEONE ELSE HAS SEEN YOUR PASSWORD, SO CHOOSE YOUR OWN BEFORE YOU GO ON'
      : '',
  }),
  actions: {
    async change({ desk, values: { old, password, again } }) {
      if (password !== again) refuse('THE TWO NEW PASSWORDS DIFFER; TYPE ALL THREE AGAIN');
      await changeOwnPassword(desk, old, password);
      const notice = 'YOUR PASSWORD IS CHANGED';
      return desk.user.mustChangePassword
        ? { kind: 'signOn', userId: desk.user.id, notice }
        : { kind: 'back', notice };
    },
  },
});
