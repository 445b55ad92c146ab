export const codePages = ['037', '1047'] as const;

export type CodePage = (typeof codePages)[number];

const FIRST_GRAPHIC = 0x40;

// Code page 037 from 0x40 to 0xFE. Everything outside that range is a control or an order.
const GRAPHICS_037 = [
  ' \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬',
  '-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="',
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤',
  'µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×',
  '{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ',
  '\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ',
].join('');

const BRACKETS_SWAPPED: Record<string, string> = { '[': 'Ý', Ý: '[', ']': '¨', '¨': ']' };
const CARET_SWAPPED: Record<string, string> = { '^': '¬', '¬': '^' };

/**
 * 1047 is 037 with the brackets and the caret moved. Emulators misreport which they use, and
 * x3270's default moves only the brackets; so brackets are read from either place, and are then
 * sent to wherever this client was seen to have them.
 */
export class Ebcdic {
  private movesBrackets: boolean;

  constructor(private readonly codePage: CodePage) {
    this.movesBrackets = codePage === '1047';
  }

  encode(character: string): number {
    const moved = this.movesBrackets ? BRACKETS_SWAPPED[character] : undefined;
    const place = GRAPHICS_037.indexOf(moved ?? this.withCaret(character));
    return FIRST_GRAPHIC + (place < 0 ? GRAPHICS_037.indexOf('¿') : place);
  }

  decode(byte: number): string {
    const character = GRAPHICS_037[byte - FIRST_GRAPHIC] ?? ' ';
    const other = BRACKETS_SWAPPED[character];
    if (!other) return this.withCaret(character);
    this.movesBrackets = other === '[' || other === ']';
    return this.movesBrackets ? other : character;
  }

  private withCaret(character: string): string {
    return (this.codePage === '1047' ? CARET_SWAPPED[character] : undefined) ?? character;
  }
}
