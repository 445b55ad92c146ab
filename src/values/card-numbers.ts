const KEPT_DIGITS = 8;

/** All that is ever stored of a card or account number. */
export const lastDigits = (number: string): string =>
  number.replace(/[\s-]/g, '').slice(-KEPT_DIGITS);

function passesLuhn(digits: string): boolean {
  const doubled = [...digits].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
  return doubled.reduce((total, each) => total + (each > 9 ? each - 9 : each), 0) % 10 === 0;
}

/** Free text, with any whole card number in it cut to its last digits. */
export const withoutCardNumbers = (text: string): string =>
  text.replace(/\d(?:[ -]?\d){14,18}/g, (run) =>
    passesLuhn(run.replace(/\D/g, '')) ? `*${lastDigits(run)}` : run,
  );
