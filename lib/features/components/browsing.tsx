import type { ReactNode } from 'react';
import type { Site } from '../../pages/views';
import { BrowserHabits } from './browser-habits';
import { formSettingsOf } from './with-plugins';

/** For the layout: Back and focus behave as on WordPress's own pages, and plugins' forms start wherever they stand. */
export function Browsing({ site, children }: { site: Site; children: ReactNode }): ReactNode {
  return <BrowserHabits settings={formSettingsOf(site)}>{children}</BrowserHabits>;
}
