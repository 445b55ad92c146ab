import { LINK } from './display.js';
import type { Handler, Shape, WorkLeft } from './handler.js';
import { type Page, unprocessedKeys } from './page.js';
import type { Place } from './place.js';
import { ownFields, type Screen, WELCOME_SCREEN } from './screen.js';

// Leaving a screen takes no extra key: a page that holds work is set aside, the
// next screen says so, and RESUME brings it back. Only signing off drops it, and that asks first.

type Judge = Pick<Handler<Shape, unknown, never, never>, 'isWork'>;

/** Whether a page holds something that the user typed in order to save it. */
export function holdsWork(page: Page, screen: Screen, { isWork }: Judge): boolean {
  if (page.isDraft) return true;
  const typed = unprocessedKeys(page);
  if (typed.length === 0 || screen.changes.length === 0) return false;
  return ownFields(screen).some((field) => typed.includes(field.key) && isWork?.(field) !== false);
}

/** What screen `now` says of work left on another. `isBehind` means that going back leads there. */
function unsavedNotice(left: Page, now: Screen, isBehind: boolean): string {
  const back = now.keys.find(({ action }) => action === 'back' || action === 'link');
  const link = now.fields.find(({ key }) => key === LINK)?.label ?? 'LINK TO';
  const way = isBehind && back ? back.spelling : `${WELCOME_SCREEN} IN ${link}`;
  return `WHAT YOU TYPED ON ${left.screenId} IS NOT SAVED; ${way} RETURNS TO IT`;
}

const MAX_SET_ASIDE = 20;

/** One key's way from one place to another. */
export interface Step {
  before: Place<unknown>;
  after: Place<unknown>;
  /** The screen that it arrived at, and whether that only looks something up. */
  screen: Screen;
  isLookUp: boolean;
  /** What the handler did about the work on the page that the key was pressed on. */
  outcome?: 'processed' | WorkLeft;
}

/** The pages that are set aside after a step, and what the user must be told of that. */
export function setAsideBy(
  { before, after, screen, isLookUp, outcome }: Step,
  hasWork: (page: Page) => boolean,
): { setAside: Page[]; notice: string } {
  const known = after.setAside ?? [];
  const behind = after.trail.at(-1);
  const isSettled = outcome === 'processed' || outcome === 'discarded';
  // A page that has opened another above itself, as for a look-up, expects the user back.
  const isInHand = (page: Page): boolean =>
    page === after.page ||
    (page === before.page && isSettled) ||
    (page === behind && (isLookUp || before.trail.includes(page)));
  const added = [...before.trail, before.page].filter(
    (page) => !known.includes(page) && !isInHand(page) && hasWork(page),
  );
  const others = known.filter((page) => page !== after.page);
  // A page that is left for another that was set aside goes last in line, so RESUME reaches each in turn.
  const all = known.includes(after.page) ? [...added, ...others] : [...others, ...added];
  const notices = added
    .filter((page) => outcome !== 'announced' || page !== before.page)
    .map((page) => unsavedNotice(page, screen, page === behind));
  const lost = all
    .slice(0, -MAX_SET_ASIDE)
    .map(({ screenId }) => `WHAT YOU LEFT UNSAVED ON ${screenId} LONGEST AGO IS NOW LOST`);
  return { setAside: all.slice(-MAX_SET_ASIDE), notice: [...notices, ...lost].join('\n') };
}

export function signOffWarning(pages: Page[]): string {
  const screens = [...new Set(pages.map(({ screenId }) => screenId))].join(', ');
  return `WHAT YOU TYPED ON ${screens} IS NOT SAVED, AND SIGNING OFF WILL LOSE IT. ${WELCOME_SCREEN} RETURNS TO IT`;
}
