import { isConnectionLoss } from '../db/database.js';
import { Catalogue, readScreens } from '../forms/catalogue.js';
import { type Host, Session } from '../forms/session.js';
import { handlers } from '../handlers/all.js';
import type { Context, HandOff } from '../handlers/handler.js';
import { parkPlace } from '../security/parked-places.js';
import { denial, findUser, may, NOBODY, type Permission, permissions } from '../security/users.js';
import { shippedPath } from '../values/shipped.js';
import type { Books } from './books.js';

export type Screens = Catalogue<Context, HandOff>;

export const loadScreens = (): Screens =>
  new Catalogue(readScreens(shippedPath('.')), handlers, permissions);

export interface Caller {
  /** Blank to start at the sign-on screen. */
  userId: string;
  origin: string;
  firstScreen?: string;
  /** Hears of errors that are not the user's doing. */
  report(error: unknown): void;
  /** Awaited before a user who has just signed on is shown anything. */
  beforeWelcome?(userId: string): Promise<void>;
}

export function beginSession(
  books: Books,
  screens: Screens,
  caller: Caller,
): Promise<Session<Context, HandOff>> {
  const { db, printRoom } = books;
  let welcomed = '';
  const host: Host<Context> = {
    async visit(userId) {
      if (userId !== '' && userId !== welcomed) await caller.beforeWelcome?.(userId);
      welcomed = userId;
      const user = (userId === '' ? undefined : await findUser(db, userId)) ?? NOBODY;
      const today = books.today();
      return {
        context: { desk: { db, user, origin: caller.origin, today }, printRoom },
        userId: user.id,
        profile: user.profile,
        codeWidths: user.codeWidths,
        today,
        denial: (needed) =>
          may(user, needed as Permission) ? undefined : denial(user, needed as Permission),
      };
    },
    explain(error) {
      caller.report(error);
      return isConnectionLoss(error)
        ? 'THE DATABASE IS NOT ANSWERING. YOUR TYPING IS KEPT; WAIT A MOMENT AND PRESS THE KEY AGAIN'
        : 'A SYSTEM ERROR STOPPED THAT, AND HAS BEEN LOGGED. YOUR TYPING IS KEPT; TRY AGAIN, OR CALL SUPPORT';
    },
    park: ({ context }, screen, place) =>
      parkPlace(context.desk, `${screen.id} ${screen.title}`, place).catch((error) =>
        caller.report(error),
      ),
  };
  return Session.begin(screens, host, caller.userId, caller.firstScreen);
}
