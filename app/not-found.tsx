import type { ReactNode } from 'react';
import { renderTemplate } from '@/components/hierarchy';
import { InLanguage } from '@/components/languages/in-language';
import { getSite } from '@/lib';

export default async function NotFound(): Promise<ReactNode> {
  return (
    <InLanguage site={await getSite()} render={(site) => renderTemplate(['not-found'], { site })} />
  );
}
