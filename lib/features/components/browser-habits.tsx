'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import type { FormSettings } from '../../content/plugins/browser';
import { arrive, watchHistory } from './history';
import { useIsInBrowser } from './in-browser';
import { FormSettingsContext, FullLoad } from './own-document';

function FollowRouter(): ReactNode {
  useEffect(watchHistory, []);
  useEffect(arrive, [usePathname(), useSearchParams()]);
  // Plugins' scripts cannot be stopped.
  return document.querySelector('[data-plugins]') && <FullLoad />;
}

export function BrowserHabits(props: { settings: FormSettings; children: ReactNode }): ReactNode {
  return (
    <FormSettingsContext value={props.settings}>
      {props.children}
      {useIsInBrowser() && <FollowRouter />}
    </FormSettingsContext>
  );
}
