import { Catalogue } from '../forms/catalogue.js';
import { readScreens } from '../forms/shipped-screens.js';
import { type Shipped, Site } from '../forms/site.js';
import { handlers } from '../handlers/all.js';
import type { Context, HandOff } from '../handlers/handler.js';
import { permissions } from '../security/users.js';
import { shippedPath } from '../values/shipped.js';
import { printable } from '../values/text.js';
import { tell } from './output.js';

export interface Screens {
  readonly catalogue: Catalogue<Context, HandOff>;
}

const LOOK_EVERY_MS = 1000;

let shipped: Shipped<Context, HandOff> | undefined;

export function shippedScreens(): Shipped<Context, HandOff> {
  if (shipped) return shipped;
  const { screens, frames } = readScreens(shippedPath('.'));
  return (shipped = { frames, catalogue: new Catalogue(screens, handlers, permissions) });
}

/** The screens as they are now. A site file that is at fault is left out, with a word on standard error. */
export function loadScreens(siteFolder: string): Screens {
  const site = new Site(shippedScreens(), siteFolder);
  for (const fault of site.reload() ?? []) tell(`greenbar: not loaded: ${printable(fault)}`);
  return site;
}

/** The same, kept up to date. It reads the files each time, since no file watcher works on every disk. */
export function followSite(
  siteFolder: string,
  hear: { fault(fault: string): void; changed?(): void },
): Screens & { stop(): void } {
  const site = new Site(shippedScreens(), siteFolder);
  const look = (): void => {
    const faults = site.reload();
    if (faults) hear.changed?.();
    faults?.forEach((fault) => hear.fault(fault));
  };
  look();
  const timer = setInterval(look, LOOK_EVERY_MS).unref();
  return Object.assign(site, { stop: () => clearInterval(timer) });
}
