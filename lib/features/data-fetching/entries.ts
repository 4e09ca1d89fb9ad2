import {
  OffprintEntriesDocument,
  type OffprintFieldInput,
  OffprintMenuDocument,
  OffprintWidgetsDocument,
} from '@/graphql/generated/graphql';
import type { PreparedContent } from '../../content';
import { isLocal } from '../../content/links';
import { asPart } from '../../content/plugins/parts';
import { toMenu } from '../../pages/to-site';
import { toContext, toEntry } from '../../pages/to-view';
import type { Entry, MenuItem } from '../../pages/views';
import { normaliseUri } from '../../routing/uri';
import {
  prepareWidgets,
  published,
  query,
  queryFor,
  routeAt,
  runsPlugins,
  unpublished,
} from './reads';

type Value = string | number | boolean;
type Not<Compare extends string> = Compare | `NOT ${Compare}`;

/** A condition on a public custom field, as in `WP_Meta_Query`. */
export interface FieldFilter {
  key: string;
  /** By default `=`, for a list `IN`, and with no value `EXISTS`. */
  compare?: '=' | '!=' | '>' | '>=' | '<' | '<=' | Not<'LIKE' | 'IN' | 'BETWEEN' | 'EXISTS'>;
  /** With `now`, WordPress's present time in that date format of PHP's, such as `Ymd`. It needs `revalidate`. */
  value?: Value | Value[] | { now: string };
  /** By default `DECIMAL` for numbers, and otherwise `CHAR`. */
  type?: 'CHAR' | 'NUMERIC' | 'DECIMAL' | 'DATE' | 'DATETIME' | 'TIME';
}

export interface EntriesOptions {
  /** Post types. By default `post`, or with `ids` any. */
  type?: string | string[];
  /** Slugs by taxonomy, as in `{ category: 'news' }`. An entry needs one of each taxonomy's. */
  terms?: Record<string, string | string[]>;
  /** The slug in the URL of the author's archive. */
  author?: string;
  search?: string;
  slug?: string;
  ids?: number[];
  exclude?: number[];
  /** The ID of the parent page, or 0 for the top level. */
  parent?: number;
  /** Polylang's code. By default, every language. */
  language?: string;
  /** An entry must pass them all. */
  fields?: FieldFilter[];
  /** The first and the last date of publication, as ISO 8601. */
  after?: string | Date;
  before?: string | Date;
  /** How many seconds the list may be kept, although nothing is edited. */
  revalidate?: number;
  orderBy?:
    'date' | 'modified' | 'title' | 'menuOrder' | 'commentCount' | 'ids' | { field: string };
  /** By default `asc` for `title`, `menuOrder` and a field, and otherwise `desc`. */
  order?: 'asc' | 'desc';
  /** How many, up to 100. By default 10. */
  first?: number;
  /** From 1. */
  page?: number;
}

export interface Entries {
  entries: Entry[];
  /** On all pages together. */
  total: number;
}

export interface FullEntry extends Entry {
  /** For `<Content>`. Null behind a password, or past the limits on size. */
  content: PreparedContent | null;
}

function toFieldInput({ value, compare, type, key }: FieldFilter): OffprintFieldInput {
  if (value === undefined) return { key, compare: compare ?? 'EXISTS' };
  if (typeof value === 'object' && 'now' in value) return { key, compare, type, now: value.now };
  const values = [value].flat();
  return {
    key,
    compare: compare ?? (Array.isArray(value) ? 'IN' : '='),
    type: type ?? (values.every((each) => typeof each === 'number') ? 'DECIMAL' : 'CHAR'),
    values: values.map((each) => String(typeof each === 'boolean' ? Number(each) : each)),
  };
}

const toDate = (date?: string | Date): string | undefined =>
  date instanceof Date ? date.toISOString() : date;

export async function readEntries(
  { type, terms = {}, fields, orderBy, after, before, revalidate, ...rest }: EntriesOptions,
  relative: { around?: number; sharing?: string[] } = {},
): Promise<Entries> {
  const inputs = fields?.map(toFieldInput);
  if (revalidate === undefined ? inputs?.some(({ now }) => now) : !(revalidate >= 1))
    throw new Error('A list that goes by `now` needs `revalidate`: 1 or more seconds.');
  const variables = {
    ...rest,
    ...relative,
    ...(typeof orderBy === 'object' ? { orderByField: orderBy.field } : { orderBy }),
    fields: inputs,
    after: toDate(after),
    before: toDate(before),
    types: type === undefined ? undefined : [type].flat(),
    terms: Object.entries(terms).flatMap(([taxonomy, slugs]) => {
      // No slug at all matches nothing, as an unknown one does.
      const wanted = [slugs].flat();
      return (wanted.length > 0 ? wanted : ['']).map((slug) => `${taxonomy}:${slug}`);
    }),
  };
  const { offprintEntries: list, offprintAddresses } = await queryFor(
    revalidate,
    OffprintEntriesDocument,
    variables,
  );
  const context = toContext(offprintAddresses);
  const entries = list.entries.map((entry) => toEntry(entry, context));
  return { entries: published(entries), total: list.total };
}

/** Published posts of any public type, newest first, under the same rules as their pages. */
export const getEntries = (options: EntriesOptions = {}): Promise<Entries> => readEntries(options);

type Which = string | number | { uri: string } | { id: number } | { slug: string; type?: string };

async function pathOf(which: Which): Promise<string | undefined> {
  if (typeof which === 'string') return `/${which.replace(/^\/+/, '')}`;
  if (typeof which === 'number') return pathOf({ id: which });
  if ('uri' in which) return pathOf(which.uri);
  const [entry] = (await getEntries('id' in which ? { ids: [which.id] } : which)).entries;
  return entry && unpublished(entry.href);
}

/** One entry by its path, ID or slug. Null where a visitor would not get it. */
export async function getEntry(which: Which): Promise<FullEntry | null> {
  const path = await pathOf(which);
  const route = path && isLocal(path) ? await routeAt(normaliseUri(path)) : undefined;
  if (route?.kind !== 'entry') return null;
  const content = route.content === 'too-large' ? null : route.content;
  return published({ ...route.entry, content: content && asPart(content, route.href) });
}

/** What a widget area holds, for `<Widgets>`. Null if it is empty. */
export async function getWidgets(area: string): Promise<PreparedContent | null> {
  const { offprintWidgets, offprintAddresses } = await query(OffprintWidgetsDocument, {
    area,
    withPlugins: runsPlugins(),
  });
  const context = toContext(offprintAddresses);
  return published(await prepareWidgets(offprintWidgets.content, context, area));
}

/** The menu at one of the theme's locations. */
export async function getMenu(location: string): Promise<MenuItem[]> {
  const { offprintMenu, offprintAddresses } = await query(OffprintMenuDocument, { location });
  return published(toMenu(offprintMenu.items, toContext(offprintAddresses)));
}
