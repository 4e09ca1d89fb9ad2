import { SiteDocument, type SiteQuery } from '@/graphql/generated/graphql';
import { getChoices } from '../config/choices';
import { versionAt } from '../i18n/version-at';
import { keepHalfADay, readWithFallback, usableCopy } from '../wordpress/read';
import { toSite, toSiteWithWidgets } from './to-site';
import { toContext } from './to-view';
import type { Site } from './views';

const SITE = {
  document: SiteDocument,
  variables: { plugins: getChoices().plugins },
  tags: ({ offprintSite }: SiteQuery) => offprintSite.cacheTags,
};

async function readSite(): Promise<{ site: Site; queryVariables: string[] }> {
  'use cache';
  const { offprintSite: site, offprintAddresses } = await readWithFallback(SITE);
  if (site.footerWidgets?.assets || site.sidebarWidgets?.assets) keepHalfADay();
  return {
    site: await toSiteWithWidgets(site, toContext(offprintAddresses)),
    queryVariables: [...(site.queryVariables ?? []), ...(site.queryParameters ?? [])],
  };
}

/** The title, settings and menus that every page shows, cached apart from any page. */
export async function getSite(): Promise<Site> {
  return (await readSite()).site;
}

/** The names that WordPress and its plugins read from a query string. */
export async function getQueryVariables(): Promise<string[]> {
  return (await readSite()).queryVariables;
}

/** The site in the language of an address. */
export async function getSiteAt(uri: string): Promise<Site> {
  const site = await getSite();
  return versionAt(uri, [site, ...site.otherLanguages]);
}

/** The same from the last good copy, if there is one, for an answer that must cost WordPress nothing. */
export async function getKnownSiteAt(uri: string): Promise<Site | undefined> {
  const data = await usableCopy(SITE);
  const site = data && toSite(data.offprintSite, toContext(data.offprintAddresses));
  return site && versionAt(uri, [site, ...site.otherLanguages]);
}
