import type { EntriesOptions, Entry, FieldFilter } from '@/lib';

/** The retreats that have not begun, the soonest first. */
export const upcoming = (...more: FieldFilter[]): EntriesOptions => ({
  type: 'retreat',
  fields: [{ key: 'starts', compare: '>=', value: { now: 'Ymd' } }, ...more],
  orderBy: { field: 'starts' },
  revalidate: 3600,
});

export const detailsOf = ({ fields }: Entry) =>
  fields?.__typename === 'Retreat' ? fields.details : null;
