import { inflateSync } from 'node:zlib';

/** The text of each page, which PDFKit writes as hexadecimal strings. */
export const pagesOf = (pdf) =>
  [...pdf.toString('latin1').matchAll(/stream\n([^]*?)\nendstream/g)].map(([, bytes]) =>
    [
      ...inflateSync(Buffer.from(bytes, 'latin1'))
        .toString()
        .matchAll(/\[(.*)\] TJ/g),
    ]
      .map(([, run]) =>
        Buffer.from([...run.matchAll(/<(\w*)>/g)].map(([, hex]) => hex).join(''), 'hex').toString(
          'latin1',
        ),
      )
      .join('\n'),
  );
