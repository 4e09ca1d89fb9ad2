// With design: 'wordpress', the pages that are for one reader: a form's answer, an unlocked post, a preview.
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { isLocal } from '../../content/links';
import { htmlResponse } from '../../content/plain-page';
import { dictionaryFor } from '../../i18n';
import type { Site } from '../../pages/views';
import { ownTemplates } from '../../routing/own-templates';
import { COMMENT_PATH } from '../../routing/paths';
import { inReact } from '../../routing/theme-paths';
import { localPath, pathOf } from '../../routing/uri';
import { isAllowed } from '../../security/limits';
import { refuse, sendOn } from '../../security/responses';
import type { Claims } from '../../wordpress/relay/send';
import { findPasses } from '../password/pass';
import { UNLOCKED } from '../password/paths';
import { leaveHref, previewToken } from '../preview/session';
import { audienceOf } from '../preview/view';
import { toPublicPage } from './public-page';
import { themeClaims } from './read';

/** How a request reaches the theme, and its page the reader. */
export interface Personal {
  /** What WordPress is asked. */
  url: URL;
  claims: Claims;
  /** `from` are WordPress's own headers, and `init` has those for the reader. */
  respond(
    text: string,
    from: Headers,
    init: ResponseInit & { headers: Headers },
    site: Site,
  ): Response;
}

const PREVIEW = /^\/~preview\/(\d+)(?:\/(\d{1,4}))?\/?$/;
const FORM_ACTION = /(?<=\saction=["']?)[^\s"'>]+/g;

const BANNER =
  'position:fixed;inset:auto 12px 12px;z-index:2147483647;width:fit-content;margin:auto;padding:12px 20px;border-radius:8px;background:#1d1b18;color:#fff;font:14px/1.5 system-ui';
const LINK = 'margin-inline-start:24px;color:inherit;text-decoration:underline';

export const toReact = (url: URL): Response => sendOn(inReact(localPath(url) + url.search));

const isReact = (from: Headers): boolean => from.get('x-offprint-template') === 'react';

const at = (url: URL, uri: string): URL => new URL(url.origin + uri);

function banner(postId: number, described: string, language: string): string {
  const preview = JSON.parse(described) as { status: string; isPublic: boolean; editUrl: string };
  const labels = dictionaryFor(language).preview;
  return toHtml(
    h('section', { ariaLabel: labels.preview, style: BANNER }, [
      h('strong', labels.preview),
      ` ${audienceOf(preview, labels)}`,
      h('a', { href: preview.editUrl, style: LINK }, labels.edit),
      h('a', { href: leaveHref(postId, preview.isPublic), style: LINK }, labels.leave),
    ]),
  );
}

async function preview(url: URL, isRead: boolean): Promise<Personal | Response> {
  // WordPress would take it for the editor's.
  if (!isRead) return refuse(405, 'A form cannot be sent from a preview.');
  const [, post, page] = PREVIEW.exec(url.pathname) ?? [];
  const token = await previewToken(Number(post));
  // That page says that the preview has ended.
  if (!token) return toReact(url);
  return {
    url: at(url, `/?p=${post}&preview=true${page ? `&page=${page}` : ''}`),
    claims: { ...themeClaims(), preview: token },
    respond(text, from, init, site) {
      const described = from.get('x-offprint-preview');
      if (!described || isReact(from)) return toReact(url);
      const html =
        toPublicPage(text, site.content) + banner(Number(post), described, site.language);
      return htmlResponse(html, init);
    },
  };
}

async function unlocked(url: URL, isRead: boolean): Promise<Personal | Response> {
  const uri = url.pathname.slice(UNLOCKED.length).replace(/^\/*/, '/') + url.search;
  const passes = await findPasses();
  if (passes.length === 0) return sendOn(uri);
  if (!passes.every((pass) => isAllowed('unlockedView', pass))) {
    return refuse(429, 'This post was opened too often. Try again in a minute.');
  }
  return {
    url: at(url, uri),
    claims: { ...themeClaims(isRead ? ownTemplates() : []), passes: passes.join(' ') },
    respond(text, from, init, { content }) {
      if (isReact(from)) return toReact(url);
      const location = init.headers.get('location');
      if (location && isLocal(location)) init.headers.set('location', UNLOCKED + location);
      // The cookie goes only below this path.
      const isOwn = (action: string): boolean =>
        isLocal(action) && (COMMENT_PATH.test(action) || pathOf(action) === pathOf(uri));
      const html = toPublicPage(text, content).replace(FORM_ACTION, (written) => {
        const action = written.replace(content.siteUrl, '');
        return isOwn(action.replace(/#.*/, '')) ? UNLOCKED + action : written;
      });
      return htmlResponse(html, init);
    },
  };
}

export function openForReader(url: URL, isRead: boolean): Promise<Personal | Response> | Personal {
  if (url.pathname.startsWith('/~preview/')) return preview(url, isRead);
  if (url.pathname.startsWith(UNLOCKED)) return unlocked(url, isRead);
  return {
    url,
    claims: themeClaims([]),
    respond: (text, _, init, site) => htmlResponse(toPublicPage(text, site.content), init),
  };
}
