// What templates get. Every `href` is ready for a link, and every `tree` is sanitised.
import type { Root } from 'hast';
import type { CustomFieldsFragment } from '@/graphql/generated/graphql';
import type { ContentContext, PreparedContent } from '../content';
import type { Drawing } from '../content/plugins/drawing';
import type { Closed } from './closed';
import type { Discussion } from './discussion';
import type { SiteWide } from './plugins';
import type { Seo } from './seo/view';

export type { Closed, Drawing };

/** Text that an editor may have formatted. */
export interface RichText {
  text: string;
  tree: Root;
}

export interface Link {
  label: string;
  href: string;
}

export interface Image {
  src: string;
  width: number | null;
  height: number | null;
  alt: string;
  caption: RichText;
}

export interface Author {
  name: string;
  href: string;
  bio: RichText;
}

export interface Term extends Link {
  taxonomy: string;
  slug: string;
}

export interface Entry {
  id: number;
  type: string;
  title: RichText;
  href: string;
  /** ISO 8601, in the site's time zone. */
  date: string | null;
  modified: string | null;
  /** What a theme would print for the date, where a plugin changes that. */
  dateText?: string;
  excerpt: string;
  hasManualExcerpt: boolean;
  isProtected: boolean;
  isSticky: boolean;
  author: Author | null;
  image: Image | null;
  terms: Term[];
  /** What graphql/operations/custom-fields.graphql selects. */
  fields?: CustomFieldsFragment | null;
}

export interface Pagination {
  page: number;
  totalPages: number;
  /** The first page, the last, and those near this one. */
  links: { page: number; href: string }[];
}

/** Both are empty on a site with one language. */
export interface Translations {
  /** Addresses by `hreflang` value. */
  alternates: Record<string, string>;
  /** For each language, this page in it, or else its front page. */
  choices: (Link & { language: string; isCurrent: boolean })[];
}

export interface PageRoute {
  /** The canonical address. */
  href: string;
  /** WordPress's template hierarchy, most specific first. */
  templates: string[];
  isFrontPage: boolean;
  /** The steps between the front page and this one, neither included. */
  breadcrumbs: Link[];
  pagination: Pagination;
  seo: Seo;
  translations: Translations;
  /** Those of `ownLists` in offprint.config.ts that the URL has, with an allowed value. */
  filters?: Record<string, string>;
  siteWide?: SiteWide;
  /** The whole page, where its template belongs to a plugin. */
  drawing?: Drawing;
}

export interface EntryRoute extends PageRoute {
  kind: 'entry';
  entry: Entry;
  /** Null behind a password; 'too-large' past the limits in docs/content.md. */
  content: PreparedContent | 'too-large' | null;
  /** What graphql/operations/custom-fields.graphql selects. */
  fields: CustomFieldsFragment | null;
  previous: Link | null;
  next: Link | null;
  discussion: Discussion;
}

export type ArchiveSubject =
  | { type: 'blog' | 'author' | 'postType'; name: string }
  | { type: 'term'; name: string; taxonomy: string; taxonomyLabel: string }
  | { type: 'date'; year: number | null; month: number | null; day: number | null }
  | { type: 'search'; query: string };

export interface ArchiveRoute extends PageRoute {
  kind: 'archive';
  subject: ArchiveSubject;
  description: RichText;
  entries: Entry[];
  total: number;
}

export type Route =
  | EntryRoute
  | ArchiveRoute
  /** With `actsAt` where each reader's own request must reach WordPress, as for a counted link or a download. */
  | { kind: 'redirect'; location: string; isPermanent: boolean; actsAt?: string }
  /** With `closed` where a plugin shows visitors a notice in place of the page. */
  | { kind: 'not-found'; closed?: Closed; drawing?: Drawing; actsAt?: string };

export interface MenuItem extends Link {
  opensNewTab: boolean;
  isButton?: boolean;
  /** A social link's SVG, which stands in place of its label. */
  icon?: Root;
  children: MenuItem[];
}

export interface Site {
  title: string;
  description: string;
  /** A BCP 47 tag, such as `pt-BR`. */
  language: string;
  /** In PHP's notation. */
  dateFormat: string;
  icon: Image | null;
  logo?: Image | null;
  primaryMenu: MenuItem[];
  footerMenu: MenuItem[];
  /** The areas `offprint-footer` and `offprint-sidebar`, where they hold anything. */
  widgets?: { footer: PreparedContent | null; sidebar: PreparedContent | null };
  /** What the plugins that every page gets add to one that is not WordPress's. */
  siteWide?: SiteWide;
  content: ContentContext;
  /** What this language's addresses start with: `/`, or such as `/pl/`. */
  base: string;
  /** This language's front page. */
  homeHref: string;
  /** The site in each further language. Only the default language lists them. */
  otherLanguages: Site[];
}

/** Someone who is logged in on the site. */
export interface Reader {
  id: number;
  name: string;
  email: string;
  roles: string[];
  logoutHref: string;
}
