import type { ComponentType, ReactNode } from 'react';
import type { ArchiveRoute, EntryRoute, Site } from '@/lib/client';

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

/** Renders the first of these names that is a file in components/templates, as WordPress would. */
export function renderTemplate(names: string[], props: object): ReactNode {
  const Template = names.map((name) => templates[`./templates/${name}.tsx`]).find(Boolean)?.default;
  if (!Template) throw new Error(`components/templates has none of: ${names.join(', ')}`);
  return <Template {...props} />;
}
