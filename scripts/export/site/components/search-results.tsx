import { type ReactNode, useEffect, useState } from 'react';
import Search from '@/components/templates/search';
import Unavailable from '@/components/templates/unavailable';
import { type ArchiveRoute, type Site, translator } from '@/lib/client';
import { titleOf } from '@/lib/features/seo/summary';
import { SEARCH_INDEX, SEARCH_PAGE } from '@/lib/routing/static-paths';
import { searchRoute } from '../lib/search';
import { Loading } from './loading';

async function search({ base }: Site): Promise<ArchiveRoute> {
  const response = await fetch(base + SEARCH_INDEX);
  if (!response.ok) throw new Error(`The search index answered ${response.status}.`);
  return searchRoute(await response.json(), base + SEARCH_PAGE, location.search);
}

export default function SearchResults({ site }: { site: Site }): ReactNode {
  const [route, setRoute] = useState<ArchiveRoute | 'failed'>();
  useEffect(() => void search(site).then(setRoute, () => setRoute('failed')), [site]);

  if (!route) return <Loading label={translator(site.language)('searching')} title={site.title} />;
  if (route === 'failed') return <Unavailable site={site} />;
  return (
    <>
      <title>{titleOf(route, site)}</title>
      <Search route={route} site={site} />
    </>
  );
}
