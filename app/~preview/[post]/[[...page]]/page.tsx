import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PreviewEnded } from '@/components/preview/ended';
import { RouteView } from '@/components/route-view';
import { dictionaryFor, getPreview, getSite, reopenHref } from '@/lib';

type Props = PageProps<'/~preview/[post]/[[...page]]'>;

// Nothing here can be shown before the request is known.
export const instant = false;

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { post, page } = await params;
  const route = await getPreview(post, page?.join('/'));
  const name = route?.kind === 'entry' ? `: ${route.entry.title.text}` : '';
  const labels = dictionaryFor((await getSite()).language).preview;
  return { title: { absolute: labels.preview + name } };
}

export default async function PreviewPage({ params }: Props): Promise<ReactNode> {
  const { post, page } = await params;
  const [route, site] = await Promise.all([getPreview(post, page?.join('/')), getSite()]);
  return (
    <>
      <meta name="robots" content="noindex, nofollow" />
      {route ? (
        <RouteView route={route} site={site} />
      ) : (
        <PreviewEnded
          language={site.language}
          reopenHref={reopenHref(site.content.wordpressUrl, post)}
        />
      )}
    </>
  );
}
