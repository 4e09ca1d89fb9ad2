import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { connection } from 'next/server';
import { cache } from 'react';
import { UnlockedRouteDocument } from '@/graphql/generated/graphql';
import { getChoices } from '../../config/choices';
import { walk } from '../../content/tree';
import type { WordPressForm } from '../../pages/discussion';
import { type PageData, unavailable, withOwnTemplateFirst } from '../../pages/page';
import { toRoute } from '../../pages/to-route';
import type { EntryRoute, Pagination, Route } from '../../pages/views';
import { COMMENT_PATH } from '../../routing/paths';
import { toAscii, uriFromSegments } from '../../routing/uri';
import { isAllowed, PER_MINUTE } from '../../security/limits';
import { hasReaderCookie, sessionIn } from '../../security/session';
import { query } from '../../wordpress/client';
import { getReadersPage } from '../accounts/reader';
import { findPass } from './pass';
import { UNLOCKED } from './paths';

function keepUnlocked(pagination: Pagination): Pagination {
  const links = pagination.links.map(({ page, href }) => ({ page, href: UNLOCKED + href }));
  return { ...pagination, links };
}

/** The pass's cookie goes only there. */
function belowUnlocked(form: WordPressForm): WordPressForm {
  walk(form.tree, ({ properties }) => {
    if (COMMENT_PATH.test(String(properties.action)))
      properties.action = UNLOCKED + properties.action;
  });
  return form;
}

/** Links among the post's own pages must not lead back to the form. */
function withUnlockedLinks({ discussion, ...route }: EntryRoute): EntryRoute {
  return {
    ...route,
    pagination: keepUnlocked(route.pagination),
    discussion: discussion && {
      ...discussion,
      href: UNLOCKED + discussion.href,
      pagination: keepUnlocked(discussion.pagination),
      form: discussion.form && belowUnlocked(discussion.form),
    },
  };
}

async function read(uri: string, pass: string, session?: string): Promise<Route | undefined> {
  if (!isAllowed('unlockedView', pass)) {
    throw new Error(
      `A reader opened a protected post ${PER_MINUTE.unlockedView} times in a minute.`,
    );
  }
  const options = { signed: true, lowPriority: true, session };
  const { route, ...rest } = await query(
    UnlockedRouteDocument,
    { uri, pass, plugins: getChoices().plugins },
    options,
  );
  const unlocked = route ? await toRoute({ ...rest, route }) : undefined;
  return unlocked?.kind === 'entry' ? withUnlockedLinks(unlocked) : unlocked;
}

/** For a request, so that a page and its metadata ask once. */
const readPage = cache(async (...segments: string[]): Promise<PageData> => {
  await connection();
  const request = await headers();
  const session = sessionIn(request);
  const page = await getReadersPage(segments, session);
  const { route } = page;
  if (route.kind !== 'entry' && route.kind !== 'archive') return page;
  // With that cookie, any page's own URL leads here.
  if (route.kind === 'archive' || !route.entry.isProtected)
    return hasReaderCookie(request) ? page : redirect(toAscii(route.href));

  const pass = await findPass(route.entry.id);
  const uri = uriFromSegments(segments);
  const unlocked = pass && (await read(uri, pass, session).catch(unavailable));
  return unlocked ? { ...page, route: withOwnTemplateFirst(unlocked) } : page;
});

/** The public page, unless this reader is logged in or has a pass for it: only then is WordPress asked, uncached. */
export const getUnlockedPage = (segments: string[] = []): Promise<PageData> =>
  readPage(...segments);
