import type { LocalWordPress } from '../types';
import type { LoadResult, Meta, Skipped } from './types';

/** The part of the local WordPress that the loader needs. */
export type WordPress = Pick<LocalWordPress, 'url' | 'dataDir' | 'php'>;

export type Report = Pick<LoadResult, 'added' | 'skipped'>;

interface StepReply<T> {
  value: T;
  added: Partial<Report['added']>;
  skipped: Skipped[];
}

const LOADER = `${import.meta.dirname}/load.php`;

/** Runs one function of load.php in a transaction, and adds what it did to the report. */
export async function runStep<T>(
  wp: WordPress,
  report: Report,
  step: 'prepare' | 'add_terms' | 'add_posts' | 'finish',
  data: unknown,
): Promise<T> {
  const reply = await wp.php<StepReply<T>>(
    `require_once $input['loader']; return \\Offprint\\Import\\run( $input['step'], $input['data'] );`,
    { loader: LOADER, step, data },
  );
  for (const kind of Object.keys(report.added) as (keyof Report['added'])[]) {
    report.added[kind] += reply.added[kind] ?? 0;
  }
  report.skipped = report.skipped.concat(reply.skipped);
  return reply.value;
}

export function metaPairs(meta: Meta = []): [string, unknown][] {
  return Array.isArray(meta) ? meta : Object.entries(meta);
}

/** WordPress takes `2024-03-01 09:30:00` only; this also allows a bare day and ISO's `T`. */
export function sqlDate(date: string | undefined): string | undefined {
  return date
    ?.replace(/^\d{4}-\d\d-\d\d$/, '$& 00:00:00')
    .replace(/^(.{10})[T ](\d\d:\d\d)$/, '$1 $2:00')
    .replace(/^(.{10})T(.{8})(\.\d+)?Z?$/, '$1 $2');
}

/** Splits a list so that no request to PHP is long-running or large. */
export function* inBatches<T>(items: Iterable<T>): Generator<T[]> {
  const [maxItems, maxCharacters] = [250, 2_000_000];
  let batch: T[] = [];
  let characters = 0;
  for (const item of items) {
    const size = JSON.stringify(item).length;
    if (batch.length === maxItems || (batch.length > 0 && characters + size > maxCharacters)) {
      yield batch;
      [batch, characters] = [[], 0];
    }
    batch.push(item);
    characters += size;
  }
  if (batch.length > 0) yield batch;
}
