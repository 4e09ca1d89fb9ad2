import type {
  MenuItemFragment,
  RenderedContentFragment,
  SiteFragment,
  SiteQuery,
  WidgetsFragment,
} from '@/graphql/generated/graphql';
import { canShow } from '../config/choices';
import { type ContentContext, type PreparedContent, toPlainText } from '../content';
import { parseHtml } from '../content/parse';
import { asPart } from '../content/plugins/parts';
import { sanitise } from '../content/steps/sanitise';
import { toLanguageTag } from '../i18n/language';
import { toSiteWide } from './plugins';
import { toContent, toHref, toImage, toLink } from './to-view';
import type { MenuItem, Site } from './views';

/** An item whose parent is hidden moves to the top, as in WordPress's own menus. */
export function toMenu(items: MenuItemFragment[], context: ContentContext): MenuItem[] {
  const ids = new Set(items.map((item) => item.id));
  const below = (parent: string | null): MenuItem[] =>
    items
      .filter(({ parentId }) => (parentId && ids.has(parentId) ? parentId : null) === parent)
      .map((item) => ({
        ...toLink(item, context),
        opensNewTab: item.opensNewTab,
        ...(item.isButton && { isButton: true }),
        ...(item.icon && { icon: sanitise(parseHtml(item.icon), 'post') }),
        children: below(item.id),
      }));
  return below(null);
}

function toVersion(site: SiteFragment, content: ContentContext): Site {
  return {
    title: toPlainText(site.title),
    description: toPlainText(site.description),
    language: toLanguageTag(site.locale),
    dateFormat: site.dateFormat,
    icon: toImage(site.icon, content),
    logo: toImage(site.logo, content),
    primaryMenu: toMenu(site.primaryMenu, content),
    footerMenu: toMenu(site.footerMenu, content),
    content,
    base: site.baseUrl ? toHref(site.baseUrl, content) : '/',
    homeHref: site.frontPageUrl ? toHref(site.frontPageUrl, content) : '/',
    otherLanguages: [],
  };
}

export function toSite(site: SiteQuery['offprintSite'], content: ContentContext): Site {
  const otherLanguages = (site.otherLanguages ?? []).map((other) => toVersion(other, content));
  return { ...toVersion(site, content), otherLanguages };
}

export async function toWidgets(
  area: (RenderedContentFragment & Partial<WidgetsFragment>) | null,
  context: ContentContext,
  id = '',
): Promise<PreparedContent | null> {
  const content = await toContent(area, context, canShow('widgetForms') ? area?.assets : null);
  return content && content !== 'too-large' ? asPart(content, id) : null;
}

/** Apart from `toSite`, since preparing content takes time. */
export async function toSiteWithWidgets(
  site: SiteQuery['offprintSite'],
  context: ContentContext,
): Promise<Site> {
  const siteWide = toSiteWide(site.plugins, context);
  const complete = async (version: SiteFragment): Promise<Site> => ({
    ...toVersion(version, context),
    siteWide,
    widgets: {
      footer: await toWidgets(version.footerWidgets, context, 'offprint-footer'),
      sidebar: await toWidgets(version.sidebarWidgets, context, 'offprint-sidebar'),
    },
  });
  const otherLanguages = await Promise.all((site.otherLanguages ?? []).map(complete));
  return { ...(await complete(site)), otherLanguages };
}
