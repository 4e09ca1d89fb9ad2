import type { ReactNode } from 'react';
import { Document } from '@/components/chrome/document';
import { Browsing, getSite, InLanguage, OwnPagePlugins, ThemeDocument, usesTheme } from '@/lib';
import './globals.css';

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const Around = usesTheme() ? ThemeDocument : Document;
  return (
    <InLanguage
      site={await getSite()}
      render={(site) => (
        <Browsing site={site}>
          <Around site={site}>
            {children}
            <OwnPagePlugins site={site} />
          </Around>
        </Browsing>
      )}
    />
  );
}
