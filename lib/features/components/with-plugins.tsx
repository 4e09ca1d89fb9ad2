import type { ReactNode } from 'react';
import type { FormSettings } from '../../content/plugins/browser';
import { printFooter, printHead } from '../../content/plugins/print';
import { formStrings } from '../../i18n';
import type { PageRoute, Site } from '../../pages/views';
import { maxBodyMegabytes } from '../../routing/limits';
import { Raw } from './raw';
import { StartPlugins } from './start-plugins';

interface Props {
  site: Site;
  siteWide?: PageRoute['siteWide'];
  children?: ReactNode;
}

export const formSettingsOf = (site: Site): FormSettings => ({
  strings: formStrings(site.language, maxBodyMegabytes()),
  maxBytes: maxBodyMegabytes() * 2 ** 20,
  siteUrl: site.content.siteUrl,
});

/** Around a template: the plugins that every page gets, and what starts any plugin's scripts. */
export function WithPlugins({ site, siteWide, children }: Props): ReactNode {
  return (
    <>
      {siteWide && <Raw html={printHead(siteWide.head)} />}
      {children}
      {siteWide && <Raw html={printFooter(siteWide.footer)} />}
      <StartPlugins settings={formSettingsOf(site)} />
    </>
  );
}
