import { cache } from 'react';
import { PreviewDocument } from '@/graphql/generated/graphql';
import { getChoices } from '../../config/choices';
import { type PageData, unavailable, withOwnTemplateFirst } from '../../pages/page';
import { toRoute } from '../../pages/to-route';
import { query } from '../../wordpress/client';
import { askFrontEnd } from '../../wordpress/relay/read';
import { leaveHref, previewPath, previewToken } from './session';
import type { Preview } from './view';

type Result = PageData['route'] | undefined;

async function read(postId: number, page: number, token: string): Promise<Result> {
  const answer = await query(
    PreviewDocument,
    { token, page, plugins: getChoices().plugins },
    { signed: true },
  );
  if (!answer.preview) return undefined;
  const { status, isPublic, editUrl } = answer.preview;
  const found = answer.preview.route;
  const type = 'entry' in found ? found.entry.postType : 'page';
  const subject = type === 'page' ? `page_id=${postId}` : `p=${postId}&post_type=${type}`;
  const route = await toRoute({ ...answer, route: found }, undefined, {
    uri: `/?${subject}&preview=true`,
    ask: (uri, context) => askFrontEnd(uri, context, token),
  });
  if (route.kind !== 'entry' && route.kind !== 'archive') return route;

  const preview: Preview = {
    status,
    isPublic,
    editHref: editUrl,
    leaveHref: leaveHref(postId, isPublic),
  };
  const previewed = { ...withOwnTemplateFirst(route), preview };
  if (route.kind === 'archive') return previewed;
  const links = route.pagination.links.map((link) => ({
    page: link.page,
    href: previewPath(postId) + (link.page > 1 ? `/${link.page}` : ''),
  }));
  return { ...previewed, pagination: { ...route.pagination, links } };
}

/** A post with its unsaved changes, past every cache. Undefined without a valid token for it. */
export const getPreview = cache(async (post: string, page: string = '1'): Promise<Result> => {
  const token = await previewToken(Number(post));
  if (!token) return undefined;
  if (!/^[1-9]\d{0,3}$/.test(page)) return { kind: 'not-found' };
  return read(Number(post), Number(page), token).catch(unavailable);
});

/** Where WordPress gives a logged-in editor a new token. */
export function reopenHref(wordpressUrl: string, post: string): string {
  const search = new URLSearchParams({ action: 'offprint_preview', post, preview_id: 'newest' });
  return `${wordpressUrl}/wp-admin/admin-post.php?${search}`;
}
