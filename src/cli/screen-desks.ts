import { onScreen } from '../security/screen-access.js';
import type { Desk } from '../security/users.js';
import { type Books, deskOf } from './books.js';

/** A user's desk as it would be on a screen. Each refuses if they may not open that screen. */
export interface ScreenDesks {
  on(screenId: string): Desk;
  onEntryScreen(batchType: string): Desk;
}

/** For the commands that do a screen's work, and so must obey its rules. */
export async function screenDesks(books: Books, userId: string): Promise<ScreenDesks> {
  // Loaded only here: the handlers would slow the start of every command.
  const { loadScreens } = await import('./screens.js');
  const { entryScreenOf } = await import('../handlers/entry-screens.js');
  const [desk, screens] = [
    await deskOf(books, userId),
    loadScreens(books.outbox.siteFolder).catalogue,
  ];
  const findScreen = (id: string): ReturnType<typeof screens.find> =>
    screens.find(id, desk.user.profile);
  const on = (screenId: string): Desk => {
    const screen = findScreen(screenId);
    if (!screen) throw new Error(`Screen ${screenId} is missing. Install Greenbar again.`);
    return { ...desk, user: onScreen(desk.user, screen) };
  };
  return { on, onEntryScreen: (batchType) => on(entryScreenOf({ findScreen }, batchType)) };
}
