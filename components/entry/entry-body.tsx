import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import { Content } from '../content/content';
import { contentLabels } from '../content/labels';
import type { EntryProps } from '../hierarchy';
import { Pagination } from '../navigation/pagination';
import { FeaturedImage } from './featured-image';
import { TableOfContents } from './table-of-contents';

/** The featured image, the contents list, the text and the links to its other pages. */
export function EntryBody({ route, site }: EntryProps): ReactNode {
  const t = translator(site.language);
  const { entry, content, pagination } = route;
  if (content === null) return null;
  if (content === 'too-large')
    return <p className="in-prose standfirst text-center">{t('tooLarge')}</p>;
  const image = pagination.page === 1 ? entry.image : null;
  return (
    <>
      {image && <FeaturedImage image={image} />}
      <TableOfContents content={content} t={t} />
      <Content content={content} labels={contentLabels(t)} priorityImage={!image} />
      <div className="in-prose">
        <Pagination pagination={pagination} t={t} />
      </div>
    </>
  );
}
