import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RouteView } from '@/components/route-view';
import { getPage, getPopularUris, metadataFor, segmentsFromUri } from '@/lib';

type Props = PageProps<'/[[...uri]]'>;

// Without this, the first request for a 404 or a redirect answers 200.
export const ensureStatic = 'navigation';

export async function generateStaticParams(): Promise<{ uri: string[] }[]> {
  return (await getPopularUris()).map((uri) => ({ uri: segmentsFromUri(uri) }));
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return metadataFor(await getPage((await params).uri));
}

export default async function Page({ params }: Props): Promise<ReactNode> {
  return <RouteView {...await getPage((await params).uri)} />;
}
