// From a custom field, as WPGraphQL or an ACF block gives it, to what a page shows.
import { type PreparedContent, toPlainText } from '../../content';
import { translator } from '../../i18n';
import { toHref, toImage as imageOf } from '../../pages/to-view';
import type { Image, Link } from '../../pages/views';
import { getSite, prepareWidgets, published } from './reads';

type Maybe<Value> = Value | null | undefined;

/** A field that holds one post or file has it as `node`. */
type Held<Value> = Maybe<Value | { node: Maybe<Value> }>;

/** What to select of a media item. */
interface Media {
  sourceUrl: string | null;
  altText: string | null;
  mediaDetails: { width: number | null; height: number | null } | null;
  caption?: string | null;
}

/** A link field, a file, or a post or term. */
type Target = { title?: string | null; name?: string | null; target?: string | null } & (
  | { url: string | null }
  | { mediaItemUrl: string | null }
  | { link: string | null }
  | { uri: string | null }
);

export type ImageField = Held<Media>;
export type LinkField = Held<Target> | string;

export interface FieldLink extends Link {
  opensNewTab: boolean;
}

const unwrap = <Value extends object>(field: Held<Value>): Maybe<Value> =>
  field && 'node' in field ? field.node : field;

/** Prepares any HTML from WordPress as a post's is, for `<Content>`. */
export async function toContent(html: Maybe<string>): Promise<PreparedContent> {
  const { content: context, language } = await getSite();
  const prepare = (text: string): Promise<PreparedContent | null> =>
    prepareWidgets({ html: text, css: '', blocks: null, withdrawnBy: [] }, context);
  const content = await prepare(html ?? '');
  return published(content ?? (await prepare(`<p>${translator(language)('tooLarge')}</p>`))!);
}

/** An image with its public URL, as an entry's `image`. Null for an empty field. */
export async function toImage(field: ImageField): Promise<Image | null> {
  const media = unwrap(field);
  if (!media?.sourceUrl) return null;
  const { sourceUrl: url, altText, caption, mediaDetails: size } = media;
  const [width, height] = [size?.width || null, size?.height || null];
  const image = { url, width, height, alt: altText ?? '', caption: caption ?? '' };
  return published(imageOf(image, (await getSite()).content));
}

/** A link, a file, a post or a term, with its public URL. Null for an empty field, or a URL that could run a script. */
export async function toLink(field: LinkField): Promise<FieldLink | null> {
  const target = typeof field === 'string' ? { url: field } : unwrap(field);
  const { content: context } = await getSite();
  const given: Partial<Record<string, string | null>> = { ...target };
  // WPGraphQL's `uri` lacks the folder that WordPress's home may be in.
  const below = given.uri?.replace(/^\//, () => `${context.homeUrl.replace(/\/$/, '')}/`);
  const url = given.url ?? given.mediaItemUrl ?? given.link ?? below;
  const href = url && toHref(url, context);
  if (!href) return null;
  const label = toPlainText(given.title ?? given.name ?? '') || href;
  return published({ label, href, opensNewTab: given.target === '_blank' });
}

/** Those of a relationship, or of any other list of links. */
export async function toLinks(
  field: Maybe<{ nodes: LinkField[] } | LinkField[]>,
): Promise<FieldLink[]> {
  const links = await Promise.all(
    (Array.isArray(field) ? field : (field?.nodes ?? [])).map(toLink),
  );
  return links.filter((link) => link !== null);
}
