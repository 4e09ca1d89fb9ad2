import type { ReactNode } from 'react';
import { MAX_SEARCH_LENGTH, pickLabels, type Site, translator } from '@/lib/client';
import { Anchor } from '../content/elements';
import { Picture } from '../entry/picture';
import { MainMenu } from '../navigation/main-menu';
import { SearchDialog } from '../search/search-dialog';
import { Secondary } from './secondary';
import { ThemeToggle } from './theme-toggle';

const SEARCH_LABELS = [
  'search',
  'searchPlaceholder',
  'searchFullText',
  'searchHint',
  'searching',
  'titlesFound',
  'noTitles',
  'searchFailed',
  'close',
] as const;

export function Header({ site }: { site: Site }): ReactNode {
  const t = translator(site.language);
  return (
    <header id="top" tabIndex={-1} className="masthead in-wide">
      <a href="#main" className="button skip-link">
        {t('skipToContent')}
      </a>
      <Anchor href={site.homeHref} className="masthead-title headline" data-direction="back">
        {site.logo && (
          <Picture
            image={{ ...site.logo, alt: '' }}
            className="masthead-logo"
            sizes="16rem"
            leads
          />
        )}
        {site.title || t('home')}
      </Anchor>
      <div className="masthead-tools">
        <Secondary>
          <SearchDialog
            action={site.base}
            labels={pickLabels(t, SEARCH_LABELS)}
            maxLength={MAX_SEARCH_LENGTH}
          />
          <ThemeToggle label={t('darkMode')} />
        </Secondary>
      </div>
      {site.description && <p className="masthead-tagline">{site.description}</p>}
      <Secondary>
        <MainMenu items={site.primaryMenu} t={t} />
      </Secondary>
    </header>
  );
}
