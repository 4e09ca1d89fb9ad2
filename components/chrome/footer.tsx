import type { ReactNode } from 'react';
import { type Site, translator } from '@/lib/client';
import { Widgets } from '../content/widgets';
import { MenuList } from '../navigation/menu-list';
import { BackToTop } from './back-to-top';
import { Secondary } from './secondary';

export function Footer({ site }: { site: Site }): ReactNode {
  const t = translator(site.language);
  return (
    <footer id="site-footer" className="mt-20 bg-surface md:mt-28 print:hidden">
      {site.widgets?.footer && (
        <div className="in-wide border-b border-rule py-10">
          <Widgets content={site.widgets.footer} site={site} />
        </div>
      )}
      <div className="in-wide flex flex-col justify-between gap-x-16 gap-y-6 pt-12 pb-16 md:flex-row md:items-baseline">
        <div className="max-w-sm shrink-0">
          <p className="headline text-2xl">{site.title}</p>
          <p className="mt-2 text-sm/relaxed text-muted">{site.description}</p>
        </div>
        <Secondary>
          {site.footerMenu.length > 0 && (
            <nav aria-label={t('footerMenu')} className="footer-menu">
              <MenuList items={site.footerMenu} />
            </nav>
          )}
          <BackToTop label={t('backToTop')} />
        </Secondary>
      </div>
    </footer>
  );
}
