import { expect, test } from 'vitest';
import { fieldType } from '../../src/forms/field-types.js';

test.each([
  ['date:MMDDYY', '102398', '1998-10-23'],
  ['date:YYMMDD', '141114', '2014-11-14'],
  ['date:DDMMYY', '290228', '2028-02-29'],
  ['date:MMDDYYYY', '03211996', '1996-03-21'],
  ['date:MM/DD/YY', '12/31/69', '2069-12-31'],
  ['date:MMDDYY', '022927', undefined],
  ['date:MMDDYY', '10239', undefined],
  ['date:MMDDYYYY', '01010026', undefined],
  ['year', '99', '1999'],
  ['amount', '210', '210'],
  ['amount', '.5', '0.5'],
  ['amount', '0000000100.10', '100.1'],
  ['amount', '.', undefined],
  ['amount', '1 0', undefined],
  ['amount', '1e3', undefined],
  ['amount', '5-', undefined],
  ['signed:4', '1.2345-', '-1.2345'],
  ['signed', '-1-', undefined],
  ['code', 'V 1', undefined],
  ['choice:P,F', 'F', 'F'],
  ['choice:P,F', 'X', undefined],
])('%s reads "%s" as %s', (type, text, value) =>
  expect(fieldType(type).parse(text)?.toString()).toBe(value),
);
