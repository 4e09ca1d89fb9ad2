import { cacheLife } from 'next/cache';
import type { ContentContext } from '../../content/context';
import { readWithFallback } from '../read';
import { type Answer, askFrontEnd } from './read';

/** WordPress does not hear of a file that is put beside it. */
const FILE_LIFE = { stale: 30, revalidate: 60, expire: 300 };

/** What WordPress's front end has at a path and query: cached, tagged, and kept for an outage. */
export async function getAnswer(uri: string, context: ContentContext): Promise<Answer> {
  'use cache';
  const answer = await readWithFallback({
    name: `Answer ${uri}`,
    ask: () => askFrontEnd(uri, context),
    tags: ({ cacheTags }) => cacheTags,
    isExpendable: ({ status }) => status !== 200 || /[?&](?:url|s)=/.test(uri),
  });
  if (!answer.withdrawnBy || answer.status === 404) cacheLife(FILE_LIFE);
  return answer;
}
