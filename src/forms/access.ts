import { refuse } from '../values/refusal.js';
import type { Catalogue } from './catalogue.js';
import type { Visitor } from './host.js';
import {
  HOME_SCREEN,
  MENU_HANDLER,
  type MenuOption,
  type Screen,
  SIGN_ON_SCREEN,
} from './screen.js';

/** Which screens a user's names lead to, and which of those they may open. */
export class Access<Context, HandOff> {
  constructor(
    private readonly catalogue: Catalogue<Context, HandOff>,
    private readonly visitor: Visitor<Context>,
  ) {}

  /** A name that leads nowhere is refused at `field`. */
  screenNamed(name: string, field?: string): Screen {
    const { profile, homeMenu = HOME_SCREEN } = this.visitor;
    const named = this.catalogue.find(name, profile);
    const screen = named?.id === HOME_SCREEN ? this.catalogue.find(homeMenu, profile) : named;
    return (
      screen ?? refuse(`THERE IS NO SCREEN OR FUNCTION ${name}; TYPE MAIN FOR THE MENU`, field)
    );
  }

  denial(screen: Screen): string | undefined {
    if (screen.id === SIGN_ON_SCREEN)
      return this.visitor.userId ? 'YOU ARE ALREADY SIGNED ON' : undefined;
    if (this.visitor.userId === '') return 'SIGN ON FIRST';
    return this.visitor.denial(screen);
  }

  /** A menu is worth offering only if it leads somewhere. */
  canOpen(id: string, through: Screen[] = []): boolean {
    const screen = this.catalogue.find(id, this.visitor.profile);
    if (!screen || through.includes(screen) || this.denial(screen)) return false;
    const leadsOn = ({ target }: MenuOption): boolean => this.canOpen(target, [...through, screen]);
    return screen.handler !== MENU_HANDLER || screen.options.some(leadsOn);
  }

  check(screen: Screen): void {
    const denial = this.denial(screen);
    if (denial) refuse(`${screen.id}: ${denial}`);
    if (screen.handler === MENU_HANDLER && screen.id !== HOME_SCREEN && !this.canOpen(screen.id))
      refuse(`${screen.id}: ${this.visitor.userId} MAY NOT USE ANY SCREEN ON THAT MENU`);
  }
}
