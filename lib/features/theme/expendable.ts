import { isSameUri } from '../../routing/uri';

/** An archive's, with plain permalinks. WordPress would take `?cat=1'` for the same page. */
const PLAIN =
  /^\/\?(?:(?:paged|p|page_id|cat|author|m)=[1-9]\d*|(?:tag|post_type)=[\w%-]+)(?:&paged=[1-9]\d*)?$/;

/** Only a page at its own canonical address is real: other spellings and searches are endless. */
export function isExpendable(
  uri: string,
  { status, text, acts }: { status: number; text: string; acts: boolean },
): boolean {
  if (status !== 200 || acts) return true;
  const link = /<link\b[^>]*\brel=["']canonical["'][^>]*>/.exec(text)?.[0] ?? '';
  const canonical = URL.parse(/href=["']([^"']*)/.exec(link)?.[1] ?? '');
  if (canonical) return !isSameUri(uri, canonical.pathname + canonical.search);
  return /\?|^\/search\//.test(uri) && !PLAIN.test(uri);
}
