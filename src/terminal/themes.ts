import type { Tone } from '../forms/display.js';

export interface Style {
  /** An index into the terminal's palette; absent for its own foreground. */
  colour?: number;
  bold?: boolean;
  inverse?: boolean;
}

export type Theme = Record<Tone, Style>;

const [RED, GREEN, YELLOW, CYAN, WHITE] = [1, 2, 3, 6, 7];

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
