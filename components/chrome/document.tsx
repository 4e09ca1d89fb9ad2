import type { ReactNode } from 'react';
import { directionOf, pickLabels, type Site, translator } from '@/lib/client';
import { ErrorLabelsProvider } from './error-labels';
import { fontClass } from './fonts';
import { Footer } from './footer';
import { Header } from './header';
import { ThemeScript } from './theme-script';
import { WithSidebar } from './with-sidebar';

export function Document({ site, children }: { site: Site; children: ReactNode }): ReactNode {
  const t = translator(site.language);
  const errorLabels = pickLabels(t, ['errorTitle', 'errorText', 'tryAgain', 'goHome']);
  return (
    // ThemeScript adds an attribute before React hydrates.
    <html
      lang={site.language}
      dir={directionOf(site.language)}
      className={fontClass}
      suppressHydrationWarning
    >
      <body className="flex min-h-dvh flex-col print:block">
        {/* Centred text that is painted half-parsed moves when the rest arrives. */}
        <link rel="expect" href="#site-footer" blocking="render" />
        <ThemeScript />
        <Header site={site} />
        <WithSidebar site={site}>
          <main id="main" className="grow">
            <ErrorLabelsProvider labels={{ ...errorLabels, homeHref: site.homeHref }}>
              {children}
            </ErrorLabelsProvider>
          </main>
        </WithSidebar>
        <Footer site={site} />
      </body>
    </html>
  );
}
