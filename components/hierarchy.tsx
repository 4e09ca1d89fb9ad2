import type { ComponentType, ReactNode } from 'react';
import { type ArchiveRoute, type EntryRoute, type Site, templateNote } from '@/lib/client';
import { Html } from './content/html';

export interface EntryProps {
  route: EntryRoute;
  site: Site;
}

export interface ArchiveProps {
  route: ArchiveRoute;
  site: Site;
}

export interface RouteProps {
  route: EntryRoute | ArchiveRoute;
  site: Site;
}

const templates = import.meta.glob('./templates/*.tsx', { eager: true }) as Record<
  string,
  { default: ComponentType<object> } | undefined
>;

const GENERAL = ['page', 'single', 'singular', 'archive', 'taxonomy', 'home', 'search', 'index'];

/** Whether any template was made for this very page or type. */
export const hasOwnTemplate = (names: string[]): boolean =>
  names.some((name) => !GENERAL.includes(name) && `./templates/${name}.tsx` in templates);

/** Renders the first of these names that is a file in components/templates, as WordPress would. */
export function renderTemplate(names: string[], props: object): ReactNode {
  const at = names.findIndex((name) => `./templates/${name}.tsx` in templates);
  const Template = templates[`./templates/${names[at]}.tsx`]?.default;
  if (!Template) throw new Error(`components/templates has none of: ${names.join(', ')}`);
  if (process.env.NODE_ENV !== 'development') return <Template {...props} />;
  const note = templateNote(`${names[at]}.tsx`, names.slice(0, at));
  return (
    <>
      <Template {...props} />
      <Html tree={{ type: 'root', children: [note] }} />
    </>
  );
}
