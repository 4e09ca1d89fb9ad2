import type { ReactNode } from 'react';
import {
  type Dictionary,
  type Pagination as Pages,
  type Translate,
  translator,
} from '@/lib/client';
import { Pagination } from '../navigation/pagination';

interface Props {
  pagination: Pages;
  labels: Dictionary['discussion'];
  language: string;
}

export function CommentPages({ pagination, labels, language }: Props): ReactNode {
  const links = pagination.links.map(({ page, href }) => ({ page, href: `${href}#comments` }));
  // A post may have pages too, and two landmarks need two names.
  const t: Translate = (key, values) =>
    key === 'pages' ? labels.pages : translator(language)(key, values);
  return <Pagination pagination={{ ...pagination, links }} t={t} />;
}
