// Lists that are made from `getEntries`, and of terms.
import { notFound } from 'next/navigation';
import { OffprintTermsDocument } from '@/graphql/generated/graphql';
import { toContext, toLink } from '../../pages/to-view';
import type { ArchiveRoute, Entry, Pagination, Term } from '../../pages/views';
import { pageHref } from '../../routing/own-lists';
import { type Entries, type EntriesOptions, getEntries, readEntries } from './entries';
import { published, query } from './reads';

const NEARBY = [-2, -1, 0, 1, 2];

/** The page of a list that an archive's URL asks for, with links to the others. Past the last, the page is a 404. */
export async function getPageOfEntries(
  route: ArchiveRoute,
  options: Omit<EntriesOptions, 'page'>,
): Promise<Entries & { pagination: Pagination }> {
  const { page, links } = route.pagination;
  const list = await getEntries({ ...options, page });
  const totalPages = Math.max(1, Math.ceil(list.total / (options.first ?? 10)));
  if (page > totalPages) notFound();
  const numbers = new Set([1, ...NEARBY.map((step) => page + step), totalPages]);
  const first = links[0]?.href ?? route.href;
  const near = [...numbers]
    .filter((number) => number >= 1 && number <= totalPages)
    .map((number) => ({ page: number, href: pageHref(first, number, route.filters) }));
  return { ...list, pagination: { page, totalPages, links: near } };
}

/** The entries before and after this one in a list, by default of its own type from the oldest. */
export async function getAdjacent(
  entry: Entry,
  options: Omit<EntriesOptions, 'first' | 'page'> = {},
): Promise<Record<'previous' | 'next', Entry | null>> {
  const order = options.order ?? (options.orderBy ? undefined : 'asc');
  const { entries } = await readEntries({ type: entry.type, ...options, order }, { around: entry.id }); // prettier-ignore
  const at = entries.findIndex(({ id }) => id === entry.id);
  return { previous: entries[at - 1] ?? null, next: (at >= 0 && entries[at + 1]) || null };
}

/** Entries of its type that share a term with it. Those that share most come first. */
export async function getRelated(
  entry: Entry,
  { by, ...options }: Omit<EntriesOptions, 'orderBy'> & { by?: string | string[] } = {},
): Promise<Entry[]> {
  const taxonomies = [by ?? []].flat().map((name) => (name === 'tag' ? 'post_tag' : name));
  const terms = entry.terms.filter(({ taxonomy }) => !by || taxonomies.includes(taxonomy));
  if (terms.length === 0) return [];
  const sharing = terms.map(({ taxonomy, slug }) => `${taxonomy}:${slug}`);
  const exclude = [entry.id, ...(options.exclude ?? [])];
  return (await readEntries({ type: entry.type, first: 3, ...options, exclude }, { sharing })).entries; // prettier-ignore
}

export interface CountedTerm extends Term {
  id: number;
  /** 0 at the top level. */
  parentId: number;
  /** Of its published posts, as WordPress counts them. */
  count: number;
}

/** A public taxonomy's terms, by name. */
export async function getTerms(
  taxonomy: string,
  { withEmpty = false } = {},
): Promise<CountedTerm[]> {
  const { offprintTerms, offprintAddresses } = await query(OffprintTermsDocument, { taxonomy, withEmpty }); // prettier-ignore
  const context = toContext(offprintAddresses);
  const terms = offprintTerms.terms.map(({ databaseId: id, name: label, url, ...term }) => ({
    id,
    ...term,
    ...toLink({ label, url }, context),
  }));
  return published(terms);
}
