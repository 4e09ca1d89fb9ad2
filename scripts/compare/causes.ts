import { isSameUri } from '../../lib/routing/uri';
import { SetupError } from '../../wordpress/local/errors';
import { ADD_MATCHERS } from '../doctor/left-out';

export interface Loss {
  /** One of the names below. Some have a colon and a detail after it, as in `script:stats.example`. */
  cause: string;
  uri: string;
  what: string;
}

export interface Cause {
  name: string;
  title: string;
  remedy: string;
  /** What each page loses, by its URL. */
  pages: Map<string, string[]>;
}

const KEEP_THEME = "set design: 'wordpress' in offprint.config.ts";
const TURN_ON = 'Turn its plugin on for every page under Settings → Offprint';
const IN_CONTENT = `The sanitiser may have removed it (docs/content.md), or a plugin changes the finished page. Give its block a component, or ${KEEP_THEME}.`;
const IN_HEAD = `The theme's own template prints it, or a plugin changes the finished page. Have an SEO plugin print it, or ${KEEP_THEME}.`;

/** The gravest first. */
const CAUSES: Record<string, [title: string, remedy: string]> = {
  failed: ['One side gave no answer', 'Run `npm run doctor`, and compare again.'],
  status: [
    'The status differs',
    "A route of the site's own may stand in the way, or WordPress's host answers here itself. Pass the path through (docs/forms.md), or add a route.",
  ],
  redirect: [
    'A redirect differs',
    "If WordPress's host makes it, add it to a redirect plugin, or to redirects in next.config.ts.",
  ],
  robots: [
    'Search engines are told something else',
    "Set it with an SEO plugin. A preview deployment is noindex, and so are searches, date archives and attachments in the site's own design.",
  ],
  canonical: ['The canonical URL differs', IN_HEAD],
  title: ['The title lacks words', IN_HEAD],
  description: ['The description differs', IN_HEAD],
  'structured-data': [
    'Structured data is missing',
    `A plugin prints it in the footer, or the theme does. ${TURN_ON}, or ${KEEP_THEME}.`,
  ],
  words: ['Words of the content are missing', IN_CONTENT],
  images: ['Images of the content are missing', IN_CONTENT],
  links: ['Links of the content are missing', IN_CONTENT],
  forms: [
    'A form in the content is missing',
    'For a login form, set accounts: true (docs/accounts.md). Pass any other such page through (docs/forms.md).',
  ],
  scripts: [
    'A script that stands in the content is left out',
    `The site runs only those in a plugin's own code (docs/plugin-pages.md). Put it in a component, or ${KEEP_THEME}.`,
  ],
  files: [
    'Files do not load from the site',
    'docs/plugin-pages.md lists the types that the site serves. Put any other in public/.',
  ],
  script: [
    'A script from another host is missing',
    `${TURN_ON}. If it was pasted into a post or the theme, add it to a template, or ${KEEP_THEME}.`,
  ],
  plugins: ['What a plugin adds is missing', `${TURN_ON}, or ${KEEP_THEME}.`],
  parameter: [
    'A parameter that changes the page does not reach WordPress',
    "Its plugin reads it in a way that cannot be seen. Add its name to WordPress's query_vars filter (docs/plugin-pages.md).",
  ],
  query: ['On Vercel, a parameter that a plugin reads does not reach it', ADD_MATCHERS],
  theme: [
    "The theme's header, footer, widgets or lists differ",
    `The site has its own design. Add these to its components or to the Offprint widget areas, or ${KEEP_THEME}.`,
  ],
};

const kindOf = (cause: string): string => cause.split(':')[0]!;

/** Each is a cause, or a cause and a path. */
export function checkAccepted(accept: unknown = []): [cause: string, uri?: string][] {
  return [accept].flat().map((entry) => {
    const [cause = '', uri, ...rest] = String(entry).trim().split(/\s+/);
    if (Object.hasOwn(CAUSES, kindOf(cause)) && rest.length === 0 && (uri ?? '/').startsWith('/'))
      return [cause, uri];
    throw new SetupError(
      `compare.accept in offprint.config.ts has "${entry}". Each entry is a cause, or a cause and a path. The causes are: ${Object.keys(CAUSES).join(', ')}.`,
    );
  });
}

function group(losses: Loss[]): Cause[] {
  const causes = new Map<string, Cause>();
  for (const { cause: name, uri, what } of losses) {
    const [title, remedy] = CAUSES[kindOf(name)]!;
    const cause = causes.get(name) ?? { name, title, remedy, pages: new Map() };
    causes.set(name, cause);
    cause.pages.set(uri, [...(cause.pages.get(uri) ?? []), what]);
  }
  const rank = ({ name }: Cause): number => Object.keys(CAUSES).indexOf(kindOf(name));
  return [...causes.values()].sort((a, b) => rank(a) - rank(b) || b.pages.size - a.pages.size);
}

export function toCauses(
  losses: Loss[],
  accept: ReturnType<typeof checkAccepted>,
): Record<'lost' | 'accepted', Cause[]> {
  const isAccepted = ({ cause, uri }: Loss): boolean =>
    accept.some(
      ([name, path]) => [cause, kindOf(cause)].includes(name) && (!path || isSameUri(path, uri)),
    );
  return {
    lost: group(losses.filter((loss) => !isAccepted(loss))),
    accepted: group(losses.filter(isAccepted)),
  };
}
