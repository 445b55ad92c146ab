import { crc32, deflateRawSync } from 'node:zlib';

function zip(files) {
  const [bodies, listing] = [[], []];
  let offset = 0;
  for (const [name, text] of Object.entries(files)) {
    const [plain, title] = [Buffer.from(text), Buffer.from(name)];
    const packed = deflateRawSync(plain);
    const common = Buffer.alloc(26);
    common.writeUInt16LE(20, 0);
    common.writeUInt16LE(8, 4);
    [crc32(plain), packed.length, plain.length].forEach((value, at) =>
      common.writeUInt32LE(value, 10 + 4 * at),
    );
    common.writeUInt16LE(title.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    bodies.push(Buffer.from('PK\x03\x04'), common, title, packed);
    listing.push(Buffer.from('PK\x01\x02\x14\x00'), common, place, title);
    offset += 30 + title.length + packed.length;
  }
  const end = Buffer.alloc(18);
  for (const at of [4, 6]) end.writeUInt16LE(Object.keys(files).length, at);
  end.writeUInt32LE(Buffer.concat(listing).length, 8);
  end.writeUInt32LE(offset, 12);
  return Buffer.concat([...bodies, ...listing, Buffer.from('PK\x05\x06'), end]);
}

/** The styles that a cell's `s` may name. */
export const STYLE = { date: 1, ownDate: 2, zeros: 3, money: 4 };

/** An .xlsx file. A cell is text, a number, null for none, or `[attributes, inner XML]`. */
export function workbook(sheets, { properties = '', hidden = [] } = {}) {
  const strings = [];
  const cell = (value, reference) => {
    if (value === null) return '';
    const [attributes, inner] = Array.isArray(value)
      ? value
      : typeof value === 'string'
        ? ['t="s"', `<v>${strings.push(value) - 1}</v>`]
        : ['', `<v>${value}</v>`];
    return `<c r="${reference}" ${attributes}>${inner}</c>`;
  };
  const row = (cells, above) =>
    `<row r="${above + 1}">${cells.map((value, at) => cell(value, String.fromCharCode(65 + at) + (above + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = names.map((name, at) => [
    `xl/worksheets/s${at}.xml`,
    `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
  ]);
  const each = (write) => names.map(write).join('');
  return zip({
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${each((name, at) => `<sheet name="${name}" r:id="r${at}" ${hidden.includes(name) ? 'state="hidden"' : ''}/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Target="worksheets/s${at}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\\-mmm\\-yy"/><numFmt numFmtId="165" formatCode="000000"/><numFmt numFmtId="166" formatCode="#,##0.00 &quot;USD&quot;;[Red](#,##0.00)"/></numFmts><cellXfs>${[0, 14, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    ...Object.fromEntries(parts),
  });
}
