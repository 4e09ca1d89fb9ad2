import { asRequested } from './address';
import { addressIn, addressInLabel, countIn } from './cells';
import {
  addressColumns,
  chooseAddressColumn,
  chooseCountColumn,
  type Column,
  isMatomo,
} from './columns';
import { PopularFileError } from './error';
import { readText } from './file';
import { bestMeasure } from './measures';
import { byViews, type Visited } from './rank';
import { readTables, type Row, type Table } from './tables';

export interface AnalyticsExport {
  /** The most viewed first, each once. */
  addresses: Visited[];
  /** The column that ranks them. None for a plain list. */
  measure?: string;
  /** Cells in the column of addresses that hold none, such as "Others". */
  ignored: string[];
  hasFolders: boolean;
}

function chooseTable(tables: Table[]): Table {
  const usable = tables.filter((table) => addressColumns(table).length > 0);
  const [best] = usable.sort((a, b) => bestMeasure(a.header) - bestMeasure(b.header));
  if (best) return best;
  throw new PopularFileError(
    'has no addresses. Export a report by page path or URL, not by title, or list one address a line.',
  );
}

function viewsIn({ line, cells }: Row, column: Column | undefined): number {
  const cell = (column && cells[column.index]) ?? '';
  const views = /^(?:[-–—]|n\/a|null)?$/i.test(cell) ? 0 : countIn(cell);
  if (views !== undefined) return views;
  throw new PopularFileError(
    `has "${cell}" under "${column?.name}" at line ${line}, which is not a whole number.`,
  );
}

function check({ line, cells }: Row, address: string, { header }: Table): void {
  if (address.includes('\ufffd')) {
    throw new PopularFileError(`is not UTF-8 at line ${line} (${address}). Save it as UTF-8.`);
  }
  if (header.length > 0 && cells.slice(header.length).some(Boolean)) {
    throw new PopularFileError(
      `has more cells at line ${line} than in its header. Put quotes round a value with the delimiter in it.`,
    );
  }
}

export function parseExport(text: string, toUri = asRequested): AnalyticsExport {
  const table = chooseTable(readTables(text));
  const { index } = chooseAddressColumn(table);
  const read = isMatomo(table) ? addressInLabel : addressIn;
  const cellOf = (row: Row): string => row.cells[index] ?? '';
  const rows = table.rows.filter((row) => read(cellOf(row)));
  const count = chooseCountColumn({ ...table, rows });

  const visits = rows.map((row) => {
    const address = read(cellOf(row))!;
    check(row, address, table);
    return { uri: toUri(address), views: viewsIn(row, count) };
  });
  return {
    addresses: byViews(visits),
    measure: count?.name,
    ignored: [...new Set(table.rows.map(cellOf).filter((cell) => cell && !read(cell)))],
    hasFolders: rows.some((row) => !cellOf(row).includes('/')),
  };
}

export function readExport(path: string): AnalyticsExport {
  try {
    return parseExport(readText(path));
  } catch (error) {
    if (!(error instanceof PopularFileError)) throw error;
    throw new PopularFileError(`${path} ${error.message}`);
  }
}
