'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { renderTemplate } from '@/components/hierarchy';
import { LanguageSwitcher } from '@/components/languages/switcher';
import { type Route, type Site, translator } from '@/lib/client';
import { titleOf } from '@/lib/features/seo/summary';
import { askWordPress, type Source } from '../lib/ask-wordpress';
import { Loading } from './loading';

type Answer = Exclude<Route, { kind: 'redirect' }> | { kind: 'unavailable' };

/** Nothing, once the browser is on its way elsewhere. */
async function resolve(source: Source): Promise<Answer | undefined> {
  const route = await askWordPress(source);
  if (route.kind !== 'redirect') return route;
  const target = new URL(route.location, location.href);
  const isHere = target.href.split('#')[0] === location.href.split('#')[0];
  if (isHere) return { kind: 'not-found' };
  target.hash ||= location.hash;
  location.replace(target);
}

export function Fallback({ site, source }: { site: Site; source: Source }): ReactNode {
  const [route, setRoute] = useState<Answer>();
  const t = translator(site.language);

  useEffect(() => {
    resolve(source).then(setRoute, (error: unknown) => {
      console.error(error);
      setRoute({ kind: 'unavailable' });
    });
  }, [source]);

  useEffect(() => {
    // The browser looked for the fragment before it was there.
    const id = new URLSearchParams(`id=${location.hash.slice(1)}`).get('id');
    if (route && id) document.getElementById(id)?.scrollIntoView();
  }, [route]);

  if (!route) return <Loading label={t('loading')} title={site.title} />;
  if (route.kind === 'not-found' || route.kind === 'unavailable') {
    const closed = route.kind === 'not-found' ? route.closed : undefined;
    const name = t(route.kind === 'not-found' ? 'notFoundTitle' : 'unavailableTitle');
    return (
      <>
        <title>{`${name} – ${site.title}`}</title>
        {renderTemplate([closed ? 'closed' : route.kind], { closed, site })}
      </>
    );
  }
  return (
    <>
      <title>{titleOf(route, site)}</title>
      <LanguageSwitcher route={route} site={site} />
      {renderTemplate(route.templates, { route, site })}
    </>
  );
}
