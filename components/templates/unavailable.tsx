// @offprint-default 960dd4: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { type Site, translator } from '@/lib/client';
import { Notice } from '../chrome/notice';

/** WordPress failed, and there is no last good copy of the page. */
export default function Unavailable({ site }: { site: Site }): ReactNode {
  const t = translator(site.language);
  return (
    <Notice
      title={t('unavailableTitle')}
      text={t('unavailableText')}
      home={{ label: t('goHome'), href: site.homeHref }}
    >
      {/* An empty address is this page's own, so it reloads without JavaScript. */}
      <a href="" className="button mt-8">
        {t('tryAgain')}
      </a>
    </Notice>
  );
}
