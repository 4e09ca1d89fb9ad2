// These edit the stored text in place. Parsing and printing it would change bytes that the block
// editor compares, and it would then call the blocks invalid.

export interface LinkMover {
  url(url: string): string;
  /** For an address inside JSON, where slashes are escaped. */
  escapedUrl(url: string): string;
  html(html: string): string;
}

const LINK = /(<(?:a|area)\s(?:[^<>]*?\s)?href\s*=\s*(["']))([^<>]*?)(?=\2)/gi;
const BLOCK_OPENER = /<!-- wp:([a-z-]+) \{[^<>]*\} \/?-->/g;
const BLOCKS_THAT_NAME_POSTS =
  /^(block|navigation|image|gallery|cover|media-text|audio|video|file)$/;
const MEDIA_PATH = /^\/(wp-content|files)\/|^[^?#]*\.(?!html?\b|php\b)[a-z][a-z\d]{1,3}([?#]|$)/i;

/** Points links and embedded IDs at the local WordPress. Links to files stay, as the files do. */
export function createLinkMover(
  from: string | undefined,
  to: string,
  localId: (id: number) => number | undefined,
): LinkMover {
  const bare = (address: string): string => address.replace(/^(https?:)?\/\/(www\.)?/i, '');
  const home = from && bare(from).replace(/\/$/, '').toLowerCase();
  const moveId = (id: string): string => String(localId(Number(id)) ?? id);
  const moveIds = (text: string, pattern: RegExp): string =>
    text.replace(pattern, (_, before: string, ids: string) => before + ids.replace(/\d+/g, moveId));

  function url(address: string): string {
    const rest = bare(address);
    if (!home || rest === address || !rest.toLowerCase().startsWith(home)) return address;
    const path = rest.slice(home.length);
    if (!/^([/?#]|$)/.test(path) || MEDIA_PATH.test(path)) return address;
    return to.replace(/\/$/, '') + moveIds(path, /([?&;](?:p|page_id|attachment_id)=)(\d+)/g);
  }

  function escapedUrl(escaped: string): string {
    const address = escaped.replaceAll('\\/', '/');
    return url(address) === address ? escaped : url(address);
  }

  function blockOpener(opener: string, name: string): string {
    if (BLOCKS_THAT_NAME_POSTS.test(name)) {
      return moveIds(opener, /("(?:ref|id|ids|mediaId)":\[?)([\d,]+)/g);
    }
    if (name !== 'navigation-link' && name !== 'navigation-submenu') return opener;
    const moved = opener.replace(/(?<="url":")[^"]*/, escapedUrl);
    return moved.includes('"kind":"post-type"') ? moveIds(moved, /("id":)(\d+)/g) : moved;
  }

  function html(text: string): string {
    const moved = text
      .replace(LINK, (_, before: string, _quote: string, address: string) => before + url(address))
      .replace(BLOCK_OPENER, blockOpener);
    return moveIds(moved, /(<img\s[^<>]*\bwp-image-|\[gallery\s[^[\]]*\bids=["'])([\d, ]+)/g);
  }

  return { url, escapedUrl, html };
}
