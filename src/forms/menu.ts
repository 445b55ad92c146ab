import { refuse } from '../values/refusal.js';
import { type AnyHandler, type Handler, type Reply, SIGN_OFF, type Turn } from './handler.js';
import { MENU_HANDLER } from './screen-file.js';

const fields = { function: 'text', options: { code: 'text', text: 'text' } } as const;

function listOptions({
  screen,
  canOpen,
}: Turn<typeof fields, never, never>): Reply<typeof fields, never, never> {
  const options = screen.options.filter(({ target }) => target === SIGN_OFF || canOpen(target));
  return {
    kind: 'stay',
    fresh: true,
    values: { options: options.map(({ code, text }) => ({ code, text })) },
  };
}

const menu: Handler<typeof fields, never, unknown, never> = {
  name: MENU_HANDLER,
  fields,
  open: listOptions,
  resume: listOptions,
  actions: {
    choose({ screen, values }) {
      if (values.function === '') refuse('TYPE ONE OF THE CODES BELOW, OR A SCREEN ID', 'function');
      const target =
        screen.options.find(({ code }) => code === values.function)?.target ?? values.function;
      return target === SIGN_OFF ? { kind: 'signOff' } : { kind: 'go', screen: target };
    },
  },
};

/** Serves every menu. It shows only the options that the user may open. */
export const menuHandler = <Context, HandOff>(): AnyHandler<Context, HandOff> =>
  menu as unknown as AnyHandler<Context, HandOff>;
