import type { Look, Span, Tone } from '../forms/display.js';

export interface Style {
  /** An index into the terminal's palette; absent for its own foreground. */
  colour?: number;
  bold?: boolean;
  inverse?: boolean;
  underline?: boolean;
  blink?: boolean;
}

export type Theme = Record<Tone, Style>;

const [RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE] = [1, 2, 3, 4, 5, 6, 7];

export const PALETTE: Record<NonNullable<Look['colour']>, number> = {
  red: RED,
  green: GREEN,
  yellow: YELLOW,
  blue: BLUE,
  pink: MAGENTA,
  turquoise: CYAN,
  white: WHITE,
};

/** With one colour, an error shows in reverse. Input fields are underlined in every theme. */
const monochrome = (colour?: number): Theme => ({
  label: { colour },
  value: { colour },
  input: { colour },
  bright: { colour, bold: true },
  error: { colour, inverse: true },
});

export const themes = {
  '3279': {
    label: { colour: CYAN },
    value: { colour: WHITE },
    input: { colour: GREEN },
    bright: { colour: WHITE, bold: true },
    error: { colour: RED },
  },
  green: monochrome(GREEN),
  amber: monochrome(YELLOW),
  plain: monochrome(),
} satisfies Record<string, Theme>;

/** A theme of one colour ignores the colours of a screen file, as a monochrome terminal did. */
export function styleOf({ tone, look = {}, input }: Span, theme: Theme): Style {
  const own = theme[tone];
  const hasColours = theme.label.colour !== theme.input.colour;
  return {
    colour: look.colour && hasColours ? PALETTE[look.colour] : own.colour,
    bold: own.bold || look.bright,
    inverse: own.inverse || look.highlight === 'reverse',
    underline: input !== undefined || look.highlight === 'underline',
    blink: look.highlight === 'blink',
  };
}

export type ThemeName = keyof typeof themes;

export const themeNames = Object.keys(themes) as ThemeName[];

/** A user's own GREENBAR_THEME comes first, then NO_COLOR, then the default. */
export function themeFor(
  environment: Record<string, string | undefined>,
  fallback: ThemeName = '3279',
): ThemeName {
  const asked = themeNames.find((name) => name === environment.GREENBAR_THEME);
  return asked ?? (environment.NO_COLOR ? 'plain' : fallback);
}
