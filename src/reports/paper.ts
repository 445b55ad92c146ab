import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { PAGE_LINES, PAGE_WIDTH } from './layout.js';

export const paperFormats = ['text', 'pdf'] as const;

export type PaperFormat = (typeof paperFormats)[number];

/** Turns pages of text into a file's bytes, a page at a time. */
export interface Paper {
  page(text: string): Buffer;
  end(): Buffer | Promise<Buffer>;
}

function plainPaper(): Paper {
  let pages = 0;
  return {
    page: (text) => Buffer.from(pages++ > 0 ? `\f${text}` : text),
    end: () => Buffer.alloc(0),
  };
}

// US letter on its side, in points. A Courier character is six tenths of the font size.
const [WIDTH, HEIGHT, FONT_SIZE, LINE_HEIGHT] = [792, 612, 8.75, 9.3];
const LEFT = (WIDTH - PAGE_WIDTH * FONT_SIZE * 0.6) / 2;
const TOP = (HEIGHT - PAGE_LINES * LINE_HEIGHT) / 2;
const BAND_LINES = 3;
const [EDGE, HOLE_PITCH] = [40, 36];

const isWestern = (text: string): boolean =>
  iconv.decode(iconv.encode(text, 'cp1252'), 'cp1252') === text;

/** A PDF's own Courier has only Windows-1252. Other letters lose their accents, or become a mark. */
export const inCourier = (line: string): string =>
  line.replace(
    /[^ -~]/g,
    (letter) => [letter, letter.normalize('NFD').charAt(0)].find(isWestern) ?? '\xbf',
  );

function drawPage(pdf: PDFKit.PDFDocument, text: string): void {
  pdf.addPage({ size: [WIDTH, HEIGHT], margin: 0 });
  for (let line = BAND_LINES; line < PAGE_LINES; line += 2 * BAND_LINES) {
    pdf.rect(EDGE, TOP + line * LINE_HEIGHT, WIDTH - 2 * EDGE, BAND_LINES * LINE_HEIGHT);
  }
  pdf.fill('#dcefd9');
  // A dashed line with round ends is a column of tractor holes, in a few bytes.
  pdf.lineCap('round').lineWidth(9).dash(0.01, { space: HOLE_PITCH });
  for (const x of [EDGE / 2, WIDTH - EDGE / 2]) pdf.moveTo(x, HOLE_PITCH / 2).lineTo(x, HEIGHT);
  pdf.stroke('#e2e2e2');
  pdf.font('Courier').fontSize(FONT_SIZE).fillColor('black');
  text.split('\n').forEach((line, above) => {
    if (line)
      pdf.text(inCourier(line), LEFT, TOP + 1.6 + above * LINE_HEIGHT, { lineBreak: false });
  });
}

async function greenbarPaper(title: string): Promise<Paper> {
  // Loaded only here: it would slow the start of every command.
  const { default: PDFDocument } = await import('pdfkit');
  const pdf = new PDFDocument({
    autoFirstPage: false,
    info: { Title: title, Creator: 'Greenbar' },
  });
  return {
    page(text) {
      drawPage(pdf, text);
      return (pdf.read() as Buffer | null) ?? Buffer.alloc(0);
    },
    end() {
      pdf.end();
      return buffer(pdf);
    },
  };
}

export const openPaper = async (format: PaperFormat, title: string): Promise<Paper> =>
  format === 'pdf' ? greenbarPaper(title) : plainPaper();
