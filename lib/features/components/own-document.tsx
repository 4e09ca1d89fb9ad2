'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import { createContext, type ReactNode, use, useLayoutEffect } from 'react';
import { type FormSettings, startPlugins } from '../../content/plugins/browser';
import { lastLink } from './history';
import { useIsInBrowser } from './in-browser';

export const FormSettingsContext = createContext<FormSettings | null>(null);

const NEVER = new Promise<never>(() => undefined);
let isLoading = false;

/** Stops a move of the router's before it changes the page or its history, and has the browser make it. */
export function FullLoad(): null {
  const path = usePathname();
  const query = String(useSearchParams());
  if (path === location.pathname) return null;
  load(lastLink?.pathname === path ? lastLink.href : path + (query && `?${query}`));
  return use(NEVER);
}

function load(address: string): void {
  if (isLoading) return;
  isLoading = true;
  addEventListener('pageshow', () => (isLoading = false), { once: true });
  location.assign(address);
}

/** Beside plugins' output, whose scripts expect a document of their own. It starts them. */
export function OwnDocument(): ReactNode {
  const settings = use(FormSettingsContext);
  useLayoutEffect(() => void (settings && startPlugins(settings)), [settings]);
  return useIsInBrowser() && <FullLoad />;
}
