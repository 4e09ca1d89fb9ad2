import type { Root } from 'hast';
import type { AnyRouteFragment, PluginsFragment } from '@/graphql/generated/graphql';
import { getChoices, usesTheme } from '../config/choices';
import type { ContentContext } from '../content';
import { isLocal, publicUrl } from '../content/links';
import { type Drawing, toDrawing } from '../content/plugins/drawing';
import { frameOf, type Wrapper } from '../content/plugins/frame';
import { toTrusted } from '../content/plugins/markup';
import { isSameUri } from '../routing/uri';
import type { Answer } from '../wordpress/relay/read';
import { withinLimits } from './within-limits';

/** What the plugins that offprint.config.ts wants everywhere add to a page. It holds scripts. */
export interface SiteWide {
  head: Root;
  footer: Root;
}

export function toSiteWide(
  plugins: PluginsFragment | null | undefined,
  context: ContentContext,
): SiteWide | undefined {
  // The theme's header and footer have them all.
  if (usesTheme()) return undefined;
  if (!plugins?.siteHead.trim() && !plugins?.siteFooter.trim()) return undefined;
  return {
    head: toTrusted(plugins.siteHead, context),
    footer: toTrusted(plugins.siteFooter, context),
  };
}

/** How to get WordPress's own page for a route. */
export interface FrontEnd {
  uri: string;
  ask(uri: string, context: ContentContext): Promise<Answer>;
}

/** A plugin's own page has its own look. One inside the theme's header and footer has only its words. */
const isWholePage = (notice: string): boolean =>
  /<\/head>/i.test(notice) &&
  /<style|<link[^>]*stylesheet/i.test(notice) &&
  !notice.includes('<!--offprint-theme-header-->');

function isPluginsPage(found: AnyRouteFragment): boolean {
  if (found.__typename !== 'OffprintNotFoundRoute') return 'isDrawn' in found && !!found.isDrawn;
  return [200, 503].includes(found.status) && isWholePage(found.notice ?? '');
}

/** Takes from WordPress's own page what a route needs of it, if anything: all of it, or the frame around a builder's work. */
export async function readOwnPage(
  found: AnyRouteFragment,
  context: ContentContext,
  frontEnd?: FrontEnd,
): Promise<{ drawing?: Drawing; frame?: Wrapper[] }> {
  const needsFrame = 'plugins' in found && found.plugins?.content?.hasFrame;
  if (!frontEnd || !getChoices().plugins || !(isPluginsPage(found) || needsFrame)) return {};
  // The canonical spelling saves a redirect.
  const own = 'url' in found && !frontEnd.uri.includes('?') ? publicUrl(found.url, context) : '';
  const spelt = own.endsWith('/') ? frontEnd.uri.replace(/\/?$/, '/') : frontEnd.uri;
  const path = isLocal(own) && isSameUri(own, spelt) ? own : spelt;
  const answer = await frontEnd.ask(path, context);
  // WordPress may meanwhile have come to answer with something else.
  if (![200, 503].includes(answer.status) || !answer.type.startsWith('text/html')) return {};
  const take = (): { drawing: Drawing } | { frame?: Wrapper[] } =>
    isPluginsPage(found)
      ? { drawing: toDrawing(answer.text, answer.mark, { ...context, path }) }
      : { frame: frameOf(answer) };
  return withinLimits(take, `${path} is not shown as WordPress prints it.`) ?? {};
}
