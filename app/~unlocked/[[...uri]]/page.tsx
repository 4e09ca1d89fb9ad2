import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RouteView } from '@/components/route-view';
import { getUnlockedPage, metadataFor } from '@/lib';

type Props = PageProps<'/~unlocked/[[...uri]]'>;

// Nothing here can be shown before the request is known.
export const instant = false;

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return metadataFor(await getUnlockedPage((await params).uri));
}

export default async function UnlockedPage({ params }: Props): Promise<ReactNode> {
  return <RouteView {...await getUnlockedPage((await params).uri)} />;
}
