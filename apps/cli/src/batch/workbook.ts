import { readOffice } from '../files/user-files.ts';
import type { Table } from './sheet.ts';

/** A zip file, as .xlsx, .ods and .numbers are, or a compound file, as .xls is. */
const WORKBOOK = /^(504b0304|d0cf11e0)/;

/** The worksheets of an .xlsx file. Undefined for a file that is no workbook. */
export async function readWorkbook(bytes: Buffer, name: string): Promise<Table[] | undefined> {
  if (!WORKBOOK.test(bytes.toString('hex', 0, 4))) return undefined;
  if (!bytes.includes('xl/workbook.xml'))
    throw new Error(
      `${name} is neither a CSV nor an .xlsx file, or has a password. In your spreadsheet, save it as one of those.`,
    );
  const { sheets } = await readOffice('xlsx', bytes, 'sheet', name);
  return sheets.map(({ name: title, rows }) => ({
    delimiter: ',',
    notes: sheets.length > 1 ? [`Of the workbook's ${sheets.length} sheets, only "${title}" is read.`] : [],
    records: () =>
      rows.flatMap((row, index) => {
        const cells = row.map((cell) =>
          cell
            .replace(/\r\n?/g, '\n')
            .replace(/[\u200B\u2060]/g, '')
            .trim(),
        );
        return cells.some(Boolean) ? { line: index + 1, cells } : [];
      }),
  }));
}
