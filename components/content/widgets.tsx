import type { ReactNode } from 'react';
import { type PreparedContent, type Site, translator } from '@/lib/client';
import { Content } from './content';
import { contentLabels } from './labels';
import './widgets.css';

interface WidgetsProps {
  /** From `site.widgets` or `getWidgets`. */
  content: PreparedContent | null | undefined;
  site: Site;
}

/** A widget area, in as many columns as fit. */
export function Widgets({ content, site }: WidgetsProps): ReactNode {
  if (!content) return null;
  return (
    <div className="widgets">
      <Content content={content} labels={contentLabels(translator(site.language))} />
    </div>
  );
}
