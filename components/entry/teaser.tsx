import type { ReactNode } from 'react';
import { type Entry, type Site, translator } from '@/lib/client';
import { Anchor } from '../content/elements';
import { Byline } from './byline';
import { Picture } from './picture';
import { Title } from './title';

/** How wide each shape's picture is before cropping; teaser.css has the rest. */
const SIZES = {
  lead: '(min-width: 78rem) 660px, (min-width: 48rem) 55vw, 92vw',
  card: '(min-width: 48rem) 360px, 140px',
  row: '(min-width: 48rem) 210px, 140px',
};

interface TeaserProps {
  entry: Entry;
  site: Site;
  shape: keyof typeof SIZES;
}

/** A post in a list. */
export function Teaser({ entry, site, shape }: TeaserProps): ReactNode {
  const t = translator(site.language);
  const topic = entry.terms.find(({ taxonomy }) => !/^post_(?:tag|format)$/.test(taxonomy));
  const excerpt = entry.isProtected ? t('protected') : entry.excerpt;
  return (
    <article data-post-id={entry.id} className={`teaser teaser-${shape}`}>
      <div className="teaser-text">
        <header>
          {(topic || entry.isSticky) && (
            <p className="eyebrow mb-2.5 flex flex-wrap gap-x-3">
              {entry.isSticky && <span>{t('featured')}</span>}
              {topic && <span className="min-w-0 text-accent">{topic.label}</span>}
            </p>
          )}
          <h2 className="headline">
            <Anchor href={entry.href}>
              <Title entry={entry} t={t} />
            </Anchor>
          </h2>
        </header>
        {excerpt && <p className="teaser-excerpt">{excerpt}</p>}
        <Byline entry={entry} site={site} className="mt-3" />
      </div>
      {entry.image && (
        <Picture
          image={entry.image}
          sizes={SIZES[shape]}
          leads={shape === 'lead'}
          className="teaser-picture"
        />
      )}
    </article>
  );
}
