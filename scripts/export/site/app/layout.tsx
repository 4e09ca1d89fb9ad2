import type { ReactNode } from 'react';
import { Document } from '@/components/chrome/document';
import { Browsing, InLanguage } from '@/lib/client';
import { SearchRedirect } from '../components/search-redirect';
import { site } from '../lib/snapshot';
import './styles.css';

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <InLanguage
      site={site}
      render={(version) => (
        <Browsing site={version}>
          <Document site={version}>
            <SearchRedirect site={version} />
            {children}
          </Document>
        </Browsing>
      )}
    />
  );
}
