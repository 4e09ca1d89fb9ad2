import type { ReactNode } from 'react';
import { getConfig } from '../../config';
import { getChoices } from '../../config/choices';
import type { Site } from '../../pages/views';
import { ownPagePattern } from '../../routing/own-routes';
import { NOINDEX } from '../seo/robots';
import { OnOwnPage } from './on-own-page';
import { WithPlugins } from './with-plugins';

/** For the layout. The developer's pages get the plugins that every page gets, with `plugins.ownPages`, and a staging site's robots tag. */
export function OwnPagePlugins({ site }: { site: Site }): ReactNode {
  const hasPlugins = site.siteWide && getChoices().pluginsOnOwnPages;
  const { noindex } = getConfig();
  if (!hasPlugins && !noindex) return null;
  return (
    <OnOwnPage pattern={ownPagePattern()}>
      {noindex && <meta name="robots" content={NOINDEX} />}
      {hasPlugins && <WithPlugins site={site} siteWide={site.siteWide} />}
    </OnOwnPage>
  );
}
