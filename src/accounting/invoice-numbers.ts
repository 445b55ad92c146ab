// Two invoice numbers are the same if they differ only in case, spaces, punctuation, or the leading
// zeros of a run of digits. Punctuation may or may not end a run: 2026-001 is both 2026-1 and
// 2026001. So numbers are compared in both readings, and are looked up by a stem that both share.
// Migration 019 has the same functions in SQL.

const withoutPunctuation = (text: string): string =>
  text.replace(/[^0-9A-Za-z\u00c0-\u1fff]/g, '').replace(/[a-z]/g, (small) => small.toUpperCase());

const withoutLeadingZeros = (text: string): string => text.replace(/(?<!\d)0+(?=\d)/g, '');

const readings = [
  (text: string): string => withoutPunctuation(withoutLeadingZeros(text)),
  (text: string): string => withoutLeadingZeros(withoutPunctuation(text)),
];

export const invoiceStem = (invoiceNo: string): string =>
  withoutPunctuation(invoiceNo).replaceAll('0', '');

export const isSameInvoice = (one: string, other: string): boolean =>
  readings.some((read) => read(one) === read(other));
