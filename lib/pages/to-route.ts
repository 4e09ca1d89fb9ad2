import type {
  ArchiveRouteFragment,
  EntryRouteFragment,
  RouteQuery,
  TranslationsFragment,
} from '@/graphql/generated/graphql';
import { type ContentContext, toPlainText } from '../content';
import type { Wrapper } from '../content/plugins/frame';
import { toLanguageTag } from '../i18n/language';
import { toAscii } from '../routing/uri';
import { toClosed } from './closed';
import { toDiscussion } from './discussion';
import { type FrontEnd, readOwnPage, toSiteWide } from './plugins';
import { toSeo } from './seo/view';
import { toContent, toContext, toEntry, toHref, toLink, toPagination, toRichText } from './to-view';
import type {
  ArchiveRoute,
  ArchiveSubject,
  EntryRoute,
  PageRoute,
  Route,
  Translations,
} from './views';

function toTranslations(found: TranslationsFragment | null, context: ContentContext): Translations {
  const { alternates = [], choices = [] } = found ?? {};
  return {
    alternates: Object.fromEntries(
      alternates.map(({ label, url }) => [label, toHref(url, context)]),
    ),
    choices: choices.map((choice) => ({
      ...toLink(choice, context),
      language: toLanguageTag(choice.locale),
      isCurrent: choice.isCurrent,
    })),
  };
}

function toShared(
  route: EntryRouteFragment | ArchiveRouteFragment,
  context: ContentContext,
): PageRoute {
  return {
    href: toHref(route.url, context),
    seo: toSeo(route, context, ('content' in route && route.content?.html) || ''),
    translations: toTranslations(route.translations, context),
    templates: route.templates,
    siteWide: toSiteWide(route.plugins, context),
    isFrontPage: route.isFrontPage,
    breadcrumbs: route.breadcrumbs.map((link) => toLink(link, context)),
    pagination: toPagination(route.pagination, context),
  };
}

async function toEntryRoute(
  route: EntryRouteFragment,
  context: ContentContext,
  frame?: Wrapper[],
): Promise<EntryRoute> {
  return {
    kind: 'entry',
    ...toShared(route, context),
    entry: { ...toEntry(route.entry, context), fields: route.entry.node },
    content: await toContent(
      route.content,
      { ...context, path: toHref(route.url, context) },
      route.plugins?.content,
      frame,
    ),
    discussion: toDiscussion(route, context),
    fields: route.entry.node,
    previous: route.previous && toLink(route.previous, context),
    next: route.next && toLink(route.next, context),
  };
}

function toSubject(route: ArchiveRouteFragment): ArchiveSubject {
  const { type, year, month, day, taxonomy, taxonomyLabel, searchQuery } = route;
  const name = toPlainText(route.title);
  if (type === 'search') return { type, query: searchQuery ?? '' };
  if (type === 'date') return { type, year, month, day };
  if (type === 'term') {
    return {
      type,
      name,
      taxonomy: taxonomy ?? '',
      taxonomyLabel: toPlainText(taxonomyLabel ?? ''),
    };
  }
  return { type: type === 'author' || type === 'postType' ? type : 'blog', name };
}

function toArchiveRoute(route: ArchiveRouteFragment, context: ContentContext): ArchiveRoute {
  return {
    kind: 'archive',
    ...toShared(route, context),
    subject: toSubject(route),
    description: toRichText(route.description, context, 'prose'),
    entries: route.entries.map((entry) => toEntry(entry, context)),
    total: route.total,
  };
}

export async function toRoute(
  { route, offprintAddresses }: RouteQuery,
  context = toContext(offprintAddresses),
  frontEnd?: FrontEnd,
): Promise<Route> {
  const { drawing, frame } = await readOwnPage(route, context, frontEnd);
  switch (route.__typename) {
    case 'OffprintEntryRoute':
      return { ...(await toEntryRoute(route, context, frame)), drawing };
    case 'OffprintArchiveRoute':
      return { ...toArchiveRoute(route, context), drawing };
    case 'OffprintRedirectRoute':
      return {
        kind: 'redirect',
        location: toAscii(toHref(route.location, context) || '/'),
        isPermanent: route.status === 301 || route.status === 308,
        actsAt: route.actsAt ?? undefined,
      };
    case 'OffprintNotFoundRoute':
      return {
        kind: 'not-found',
        closed: toClosed(route, context),
        drawing,
        actsAt: route.actsAt ?? undefined,
      };
  }
}
