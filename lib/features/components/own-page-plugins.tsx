import type { ReactNode } from 'react';
import { getChoices } from '../../config/choices';
import type { Site } from '../../pages/views';
import { ownPagePattern } from '../../routing/own-routes';
import { OnOwnPage } from './on-own-page';
import { WithPlugins } from './with-plugins';

/** For the layout: with `plugins.ownPages`, gives the developer's pages the plugins that every page gets. */
export function OwnPagePlugins({ site }: { site: Site }): ReactNode {
  if (!site.siteWide || !getChoices().pluginsOnOwnPages) return null;
  return (
    <OnOwnPage pattern={ownPagePattern()}>
      <WithPlugins site={site} siteWide={site.siteWide} />
    </OnOwnPage>
  );
}
