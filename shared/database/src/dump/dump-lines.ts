import type { Dump } from './read-dump.ts';

// A dump on its way between processes: a line of JSON that describes it, then each table's rows and an empty line.

type Header = Omit<Dump, 'tables'> & { tables: Array<{ name: string; columns: string[] }> };

export async function* linesOfDump({ tables, ...dump }: Dump): AsyncGenerator<string> {
  const header: Header = { ...dump, tables: tables.map(({ name, columns }) => ({ name, columns })) };
  yield `${JSON.stringify(header)}\n`;
  for (const { rows } of tables) {
    for await (const row of rows) yield `${row}\n`;
    yield '\n';
  }
}

/** Takes lines without their endings. Read the tables in order. */
export async function dumpOfLines(lines: AsyncIterator<string>): Promise<Dump> {
  async function next(): Promise<string> {
    const { done, value } = await lines.next();
    if (done) throw new Error('The server stopped before it had sent all the records. Run this again.');
    return value;
  }
  async function* rows(): AsyncGenerator<string> {
    for (let line = await next(); line !== ''; line = await next()) yield line;
  }
  const header: Header = JSON.parse(await next());
  return { ...header, tables: header.tables.map((table) => ({ ...table, rows: rows() })) };
}
