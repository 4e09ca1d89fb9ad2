import { headers } from 'next/headers';
import { cache } from 'react';
import {
  OffprintReaderDocument,
  type OffprintReaderQuery,
  OffprintReaderRouteDocument,
} from '@/graphql/generated/graphql';
import { getChoices } from '../../config/choices';
import { warn } from '../../config/process';
import { toPlainText } from '../../content';
import { withOwnList } from '../../pages/own-list';
import { getPage, type PageData, toPageData } from '../../pages/page';
import { getSiteAt } from '../../pages/site';
import { toRoute } from '../../pages/to-route';
import { toContext, toHref } from '../../pages/to-view';
import type { Reader } from '../../pages/views';
import { uriFromSegments } from '../../routing/uri';
import { isAllowed } from '../../security/limits';
import { sessionIn } from '../../security/session';
import { query } from '../../wordpress/client';
import { isWordPressError, WordPressError } from '../../wordpress/errors';
import { askFrontEnd } from '../../wordpress/relay/read';

function toReader({ reader, offprintAddresses }: OffprintReaderQuery): Reader | null {
  if (!reader) return null;
  const { databaseId: id, name, email, roles, logoutUrl } = reader;
  const logoutHref = toHref(logoutUrl, toContext(offprintAddresses));
  return { id, name: toPlainText(name), email, roles, logoutHref };
}

function optionsFor(session: string): { signed: true; attempts: number; session: string } {
  if (!isAllowed('relay', session))
    throw new WordPressError('busy', 'A reader who is logged in has asked too often.');
  return { signed: true, attempts: 1, session };
}

/** Who is logged in, or null. It asks WordPress for each request, and throws while that is down. */
export const getReader = cache(async (): Promise<Reader | null> => {
  const session = sessionIn(await headers());
  return session ? toReader(await query(OffprintReaderDocument, {}, optionsFor(session))) : null;
});

/** What WordPress shows this reader, past every cache. Otherwise the public page. */
export async function getReadersPage(segments?: string[], session?: string): Promise<PageData> {
  if (!session) return getPage(segments);
  const uri = uriFromSegments(segments);
  try {
    let reader: Reader | undefined;
    const route = await withOwnList(uri, async (asked) => {
      const variables = { uri: asked, plugins: getChoices().plugins };
      const answer = await query(OffprintReaderRouteDocument, variables, optionsFor(session));
      reader = toReader(answer) ?? undefined;
      return toRoute(answer, undefined, {
        uri: asked,
        ask: (path, context) => askFrontEnd(path, context, undefined, session),
      });
    });
    return { ...toPageData(uri, route, await getSiteAt(uri)), reader };
  } catch (error) {
    if (!isWordPressError(error)) throw error;
    warn('A reader who is logged in gets the public page.', error);
    return { ...(await getPage(segments)), reader: 'unavailable' };
  }
}
