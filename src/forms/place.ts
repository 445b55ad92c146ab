import type { Page } from './page.js';

/** Where a user is. It is plain data, so that it can be stored when a line drops. */
export interface Place<HandOff> {
  /** The screen on show. */
  page: Page;
  /** The screens that `back` returns to, the latest last. */
  trail: Page[];
  /** The pages that were left with work on them, the latest last. The user has been told of each. */
  setAside?: Page[];
  /** What screens reached by LINK TO are handed. */
  memory: Partial<HandOff>;
}

/** The place with another page on show. The trail holds each screen once, which bounds it. */
export function turnedTo<HandOff>(
  place: Place<HandOff>,
  page: Page,
  replace: boolean,
): Place<HandOff> {
  const kept = replace ? place.trail : [...place.trail, place.page];
  return { ...place, page, trail: kept.filter(({ screenId }) => screenId !== page.screenId) };
}

/** The pages of a place, but the one on show. */
export const pagesLeft = ({ page, trail, setAside = [] }: Place<unknown>): Page[] =>
  [...new Set([...setAside, ...trail])].filter((each) => each !== page);

/** Only the latest page of a screen is kept aside, which bounds them. */
export const withSetAside = <HandOff>(place: Place<HandOff>, pages: Page[]): Place<HandOff> => ({
  ...place,
  setAside: [...new Map(pages.map((page) => [page.screenId, page])).values()],
});
