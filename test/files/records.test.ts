import { expect, test } from 'vitest';
import { readRecords } from '../../src/files/record-reader.js';
import { scratchFile } from '../support/command.js';

test.each([
  ['AAAA\nBBBBX\nCCCC\n', '1 AAAA,2 BBBB,2 X,3 CCCC'],
  ['AAAA  \nBBBB\n', '1 AAAA,2 BBBB'],
  ['AAAABBBBCC\n', '1 AAAA,2 BBBB,3 CC'],
])(
  'the records of %j are numbered by their lines, where they have them',
  async (content, wanted) => {
    const records = [];
    for await (const { lineNo, text } of readRecords(scratchFile(content), 4))
      records.push(`${lineNo} ${text}`);
    expect(records.join()).toBe(wanted);
  },
);
