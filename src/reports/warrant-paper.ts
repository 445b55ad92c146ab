import { buffer } from 'node:stream/consumers';
import { amountInWords } from '../values/amount-words.js';
import type { Amount } from '../values/amount.js';
import { formatDate, type PlainDate } from '../values/date.js';
import { fillRows, printable } from '../values/text.js';
import { inCourier } from './paper.js';
import { textOf } from './report.js';

// US letter, in points: the remittance advice above, and the warrant in the bottom three and a half inches.

export const ADVICE_LINES = 16;
const OVERFLOW_LINES = 28;
const [WIDTH, HEIGHT, LEFT, WARRANT_TOP] = [612, 792, 30, 540];
const [ADVICE_SIZE, LINE_HEIGHT] = [8, 11];

// E-13B has eight characters to the inch. Position 1 ends 5/16 inch from the right edge, and the
// line stands 3/16 inch above the bottom.
const [MICR_PITCH, MICR_RIGHT, MICR_BASE] = [9, WIDTH - 22.5, HEIGHT - 13.5];

export type AdviceLine = PaidLine | { message: string[] };

export interface PaidLine {
  invoiceNo: string;
  invoiceDate: PlainDate | null;
  description: string;
  document: string;
  amount: Amount;
}

export interface Warrant {
  paymentNo: string;
  agency: string;
  agencyName: string;
  phone: string;
  vendorNo: string;
  vendorSfx: string;
  /** The name and address, a row each. */
  payee: string[];
  fund: string;
  docNo: string;
  amount: Amount;
  issueDate: PlainDate;
  expiryDate: PlainDate;
  payerName: string;
  routingNo: string;
  accountNo: string;
  lines: AdviceLine[];
}

/** W is the warrant with its advice, and O the pages for the lines that did not fit on that. */
export type Part = 'W' | 'O';

/**
 * Positions 65 down to 1, in the letters that E-13B fonts give the symbols: A for transit and C for
 * on-us. The serial ends at 45, the routing number is in 33 to 43, and the account ends at 14.
 */
export const micrLine = ({ paymentNo, routingNo, accountNo }: Warrant): string =>
  `C${paymentNo.slice(2)}C A${routingNo}A${`${accountNo}C`.padStart(19)}${' '.repeat(13)}`.padStart(
    65,
  );

const dated = (date: PlainDate | null): string => (date ? formatDate(date, 'MM/DD/YY') : '');

const adviceRow = (...cells: string[]): string =>
  [30, 8, 30, 4, 12].map((width, at) => (cells[at] ?? '').slice(0, width).padEnd(width)).join(' ') +
  (cells[5] ?? '').padStart(22);

class WarrantPaper {
  constructor(
    private readonly pdf: PDFKit.PDFDocument,
    private readonly hasMicr: boolean,
  ) {}

  add(warrant: Warrant, parts: Part[]): void {
    const { lines } = warrant;
    const extraPages = Math.ceil(Math.max(0, lines.length - ADVICE_LINES) / OVERFLOW_LINES);
    if (parts.includes('W')) {
      this.advice(
        warrant,
        lines.slice(0, ADVICE_LINES),
        extraPages > 0 ? `${lines.length - ADVICE_LINES} MORE LINES ARE ON THE OVERFLOW PAGES` : '',
      );
      this.check(warrant);
    }
    for (let page = 0; page < extraPages && parts.includes('O'); page++) {
      const first = ADVICE_LINES + page * OVERFLOW_LINES;
      this.advice(
        warrant,
        lines.slice(first, first + OVERFLOW_LINES),
        `OVERFLOW PAGE ${page + 1} OF ${extraPages}. THIS IS NOT A WARRANT.`,
      );
    }
  }

  private put(text: string, x: number, y: number, size = 10, font = 'Courier'): void {
    if (text)
      this.pdf
        .font(font)
        .fontSize(size)
        .text(inCourier(printable(text)), x, y, { lineBreak: false });
  }

  private advice(warrant: Warrant, lines: AdviceLine[], note: string): void {
    const { payerName, paymentNo, agency, agencyName, phone, payee, vendorNo, vendorSfx, fund } =
      warrant;
    this.pdf.addPage({ size: [WIDTH, HEIGHT], margin: 0 });
    this.put(`${payerName} REMITTANCE ADVICE`, LEFT, 30, 11, 'Courier-Bold');
    this.put(`WARRANT NO. ${paymentNo}`, 443, 30, 11, 'Courier-Bold');
    const rows = [
      `${agencyName}   ${phone}`,
      '',
      `VENDOR NAME: ${payee[0]}`,
      `VENDOR NUMBER: ${`${vendorNo} ${vendorSfx}`.padEnd(16)} FUND: ${fund.padEnd(6)} ISSUE DATE: ${dated(warrant.issueDate)}   WARRANT AMOUNT: ${textOf(warrant.amount)}`,
      '',
      adviceRow('INVOICE NO.', 'INV DATE', 'INVOICE DESCRIPTION', 'AGY', 'DOCUMENT', 'AMOUNT '),
      '-'.repeat(110),
      ...lines.flatMap((line) => {
        if ('message' in line) return line.message;
        const { invoiceNo, invoiceDate, description, document, amount } = line;
        const [first = '', second] = description.split('\n');
        const row = adviceRow(
          invoiceNo,
          dated(invoiceDate),
          first,
          agency,
          document,
          textOf(amount) + (amount.lt(0) ? '' : ' '),
        );
        return second ? [row, `  ${second}`] : [row];
      }),
      '',
      note,
    ];
    rows.forEach((row, above) => this.put(row, LEFT, 50 + above * LINE_HEIGHT, ADVICE_SIZE));
  }

  private check(warrant: Warrant): void {
    const { pdf } = this;
    const { paymentNo, amount } = warrant;
    const at = (text: string, x: number, y: number, size?: number, font?: string): void =>
      this.put(text, x, WARRANT_TOP + y, size, font);
    const labelled = (label: string, value: string, x: number, y: number): void => {
      at(label, x, y, 6, 'Helvetica');
      at(value, x, y + 8);
    };
    pdf
      .moveTo(0, WARRANT_TOP)
      .lineTo(WIDTH, WARRANT_TOP)
      .dash(3, { space: 3 })
      .lineWidth(0.5)
      .stroke()
      .undash();
    at(warrant.payerName, LEFT, 16, 12, 'Helvetica-Bold');
    at('NOT GOOD AFTER VOID DATE SHOWN', LEFT, 32, 7, 'Helvetica');
    labelled('DATE ISSUED', dated(warrant.issueDate), 370, 16);
    labelled('VOID AFTER', dated(warrant.expiryDate), 435, 16);
    labelled('BANK', paymentNo.slice(0, 2), 500, 16);
    labelled('WARRANT NO.', paymentNo.slice(2), 535, 16);
    labelled('VENDOR NO.', `${warrant.vendorNo} ${warrant.vendorSfx}`.trim(), LEFT, 50);
    labelled('FUND', warrant.fund, 140, 50);
    labelled('AGENCY', warrant.agency, 190, 50);
    labelled('DOCUMENT NO.', warrant.docNo, 240, 50);
    at('PAY THIS AMOUNT', 435, 50, 6, 'Helvetica');
    at(`$${textOf(amount).padStart(19, '*')}`, 435, 58, 12, 'Courier-Bold');
    fillRows(`*****${amountInWords(amount)}*****`.split(' '), ' ', 100).forEach((row, above) =>
      at(row, LEFT, 84 + above * 10, 9),
    );
    at('PAY TO THE ORDER OF:', LEFT, 116, 6, 'Helvetica');
    warrant.payee.forEach((row, above) => at(row, LEFT + 30, 126 + above * 11));
    for (const [y, role] of [
      [150, 'AUTHORIZED SIGNATURE'],
      [186, 'COUNTERSIGNED'],
    ] as const) {
      pdf
        .moveTo(400, WARRANT_TOP + y)
        .lineTo(WIDTH - LEFT, WARRANT_TOP + y)
        .stroke();
      at(role, 400, y + 3, 6, 'Helvetica');
    }
    const micr = micrLine(warrant);
    if (!this.hasMicr)
      at(
        'NOT NEGOTIABLE: NO E-13B FONT IS INSTALLED, SO A BANK CANNOT READ THE LINE BELOW',
        LEFT + 30,
        212,
        7,
        'Helvetica-Bold',
      );
    pdf.font(this.hasMicr ? 'micr' : 'Courier');
    pdf.fontSize((10 * MICR_PITCH) / pdf.fontSize(10).widthOfString('0'));
    for (const { 0: run, index } of micr.matchAll(/\S+/g)) {
      pdf.text(run, MICR_RIGHT - (micr.length - index) * MICR_PITCH, MICR_BASE, {
        lineBreak: false,
        baseline: 'alphabetic',
      });
    }
  }
}

export async function warrantsPdf(
  warrants: Warrant[],
  parts: Part[],
  micrFont?: string,
): Promise<Buffer> {
  // Loaded only here: it would slow the start of every command.
  const { default: PDFDocument } = await import('pdfkit');
  const pdf = new PDFDocument({
    autoFirstPage: false,
    info: { Title: 'Warrants', Creator: 'Greenbar' },
  });
  if (micrFont) pdf.registerFont('micr', micrFont);
  const paper = new WarrantPaper(pdf, micrFont !== undefined);
  for (const warrant of warrants) paper.add(warrant, parts);
  pdf.end();
  return buffer(pdf);
}
