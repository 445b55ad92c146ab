import { isConnectionLoss, isDiskFull } from '../db/database.js';
import type { Host } from '../forms/host.js';
import { Session } from '../forms/session.js';
import type { Context, HandOff } from '../handlers/handler.js';
import { PASSWORD_SCREEN } from '../handlers/password.js';
import { returnedBatches } from '../handlers/waiting-work.js';
import { parkPlace } from '../security/parked-places.js';
import { type Guarded, onScreen, screenDenial } from '../security/screen-access.js';
import { findUser, NOBODY, type User } from '../security/users.js';
import { Recorder } from '../security/recordings.js';
import { scriptOf } from '../terminal/script-writer.js';
import { startCycle } from './background-cycle.js';
import type { Books } from './books.js';
import type { Screens } from './screens.js';

export interface Caller {
  /** Blank to start at the sign-on screen. */
  userId: string;
  origin: string;
  firstScreen?: string;
  /** For a script, which is not stopped to change one. */
  needsNoPassword?: boolean;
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
  const { db, printRoom, keyFile } = books;
  let welcomed = '';
  const recorder = new Recorder(db);
  const host: Host<Context, HandOff> = {
    catalogue: () => screens.catalogue,
    heard: (display, submission) =>
      recorder
        .take(display.screenId, () => scriptOf(display, submission))
        .catch((error) => caller.report(error)),
    async visit(userId) {
      if (userId !== '' && userId !== welcomed) await caller.beforeWelcome?.(userId);
      if (userId !== welcomed) recorder.stop();
      welcomed = userId;
      const today = books.today();
      const [user = NOBODY, reminder] =
        userId === ''
          ? []
          : await Promise.all([findUser(db, userId, today), returnedBatches(db, userId)]);
      const detour =
        user.mustChangePassword && !caller.needsNoPassword ? PASSWORD_SCREEN : undefined;
      const userOn = (screen: Guarded): User => onScreen(user, screen);
      return {
        contextOn: (screen) => ({
          desk: { db, user: userOn(screen), origin: caller.origin, today, keyFile },
          printRoom,
          userOn,
          recorder,
          startCycle: ({ user }, isExpedite) =>
            startCycle(books, caller.origin, { startedBy: user.id, isExpedite }, caller),
        }),
        userId: user.id,
        profile: user.profile,
        codeWidths: user.codeWidths,
        today,
        detour,
        reminder,
        homeMenu: user.menuType === '1' ? 'SHORT' : undefined,
        denial: (screen) =>
          detour && screen.id !== detour
            ? `CHANGE YOUR PASSWORD FIRST, ON ${detour}`
            : screenDenial(user, screen),
      };
    },
    explain(error) {
      caller.report(error);
      if (isDiskFull(error))
        return 'THE DISK IS FULL, SO THAT WAS NOT SAVED. YOUR TYPING IS KEPT; CALL SUPPORT';
      return isConnectionLoss(error)
        ? 'THE DATABASE IS NOT ANSWERING. YOUR TYPING IS KEPT; WAIT A MOMENT AND PRESS THE KEY AGAIN'
        : 'A SYSTEM ERROR STOPPED THAT, AND HAS BEEN LOGGED. YOUR TYPING IS KEPT; TRY AGAIN, OR CALL SUPPORT';
    },
    park: ({ userId }, screen, place) =>
      parkPlace(db, userId, `${screen.id} ${screen.title}`, place).catch((error) =>
        caller.report(error),
      ),
  };
  return Session.begin(host, caller.userId, caller.firstScreen);
}
