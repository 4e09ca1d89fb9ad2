import type {
  AddressesFragment,
  EntryFragment,
  ImageFragment,
  LinkFragment,
  ListedEntryFragment,
  PaginationFragment,
  PluginAssetsFragment,
  RenderedContentFragment,
} from '@/graphql/generated/graphql';
import { getConfig } from '../config';
import { getChoices } from '../config/choices';
import { warn } from '../config/process';
import {
  type ContentContext,
  ContentLimitError,
  type FragmentKind,
  prepareContent,
  type PreparedContent,
  prepareFragment,
  toPlainText,
} from '../content';
import { publicUrl } from '../content/links';
import { preparePluginContent } from '../content/plugins/content';
import type { Wrapper } from '../content/plugins/frame';
import type { Entry, Image, Link, Pagination, RichText } from './views';

const LINK_SCHEMES = ['http:', 'https:', 'mailto:', 'tel:', 'sms:'];

export function toContext({
  homeUrl,
  wordpressUrl,
  uploadsUrl,
}: AddressesFragment): ContentContext {
  const { siteUrl, embedHosts, mediaUrl } = getConfig();
  return {
    homeUrl,
    wordpressUrl,
    uploadsUrl,
    siteUrl,
    embedHosts,
    mediaUrl,
    ...(getChoices().accounts && { hasAccounts: true }),
  };
}

/** The public address, or none if it could run a script. */
export function toHref(url: string, context: ContentContext): string {
  const scheme = URL.parse(url, context.siteUrl)?.protocol ?? '';
  return LINK_SCHEMES.includes(scheme) ? publicUrl(url, context) : '';
}

export function toRichText(html: string, context: ContentContext, kind: FragmentKind): RichText {
  return { text: toPlainText(html), tree: prepareFragment(html, context, kind) };
}

export function toLink(link: Pick<LinkFragment, 'label' | 'url'>, context: ContentContext): Link {
  return { label: toPlainText(link.label), href: toHref(link.url, context) };
}

export function toPagination(pagination: PaginationFragment, context: ContentContext): Pagination {
  const links = pagination.links.map(({ page, url }) => ({ page, href: toHref(url, context) }));
  return { page: pagination.page, totalPages: pagination.totalPages, links };
}

export function toImage(image: ImageFragment | null, context: ContentContext): Image | null {
  if (!image) return null;
  const { url, width, height, alt, caption } = image;
  const src = toHref(url, context);
  return src ? { src, width, height, alt, caption: toRichText(caption, context, 'prose') } : null;
}

/** `leanLists` leaves the node out while the slug is all that it would give. */
const toFields = ({ node, slug }: ListedEntryFragment): Entry['fields'] =>
  node === undefined && slug !== null ? ({ slug } as unknown as Entry['fields']) : (node ?? null);

export function toEntry(
  entry: EntryFragment | ListedEntryFragment,
  context: ContentContext,
): Entry {
  const { author, date, modified, hasManualExcerpt, isProtected, isSticky } = entry;
  return {
    id: entry.databaseId,
    type: entry.postType,
    title: toRichText(entry.title, context, 'inline'),
    href: toHref(entry.url, context),
    date,
    modified,
    ...(entry.dateText && { dateText: toPlainText(entry.dateText) }),
    excerpt: toPlainText(entry.excerpt),
    hasManualExcerpt,
    isProtected,
    isSticky,
    author: author && {
      name: toPlainText(author.name),
      href: toHref(author.url, context),
      bio: toRichText(author.description, context, 'prose'),
    },
    image: toImage(entry.featuredImage, context),
    ...('slug' in entry && { fields: toFields(entry) }),
    terms: entry.terms.map(({ taxonomy, slug, name, url }) => ({
      taxonomy,
      slug,
      ...toLink({ label: name, url }, context),
    })),
  };
}

export async function toContent(
  content: RenderedContentFragment | null,
  context: ContentContext,
  assets?: PluginAssetsFragment | null,
  frame?: Wrapper[],
): Promise<PreparedContent | 'too-large' | null> {
  if (!content) return null;
  try {
    const prepared = await prepareContent(content.html, context, content.css, content.blocks);
    return assets
      ? { ...prepared, plugin: await preparePluginContent(content, assets, context, frame) }
      : prepared;
  } catch (error) {
    if (!(error instanceof ContentLimitError)) throw error;
    warn(`The content of ${context.path ?? 'a widget area or a field'} is not shown.`, error);
    return 'too-large';
  }
}
