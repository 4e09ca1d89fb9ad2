// Each comment goes to wp-comments-post.php, where spam and subscription plugins expect it.
import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { applyChanges, type Revalidate } from '../../cache/changes';
import { singleton, warn } from '../../config/process';
import { toPlainText } from '../../content';
import { dictionaryFor, formStrings } from '../../i18n';
import { toHref } from '../../pages/to-view';
import type { Site } from '../../pages/views';
import { FORM_TIMEOUT_MS } from '../../routing/limits';
import { readerAddress } from '../../security/address';
import { sessionIn } from '../../security/session';
import { isGuarded } from '../../wordpress/relay/envelope';
import { relay } from '../../wordpress/relay/send';
import { toBackendHeaders, toPublicHeaders } from '../forms/headers';
import { reasonForError, reasonForStatus } from '../forms/unsent';
import { findPass } from '../password/pass';
import { UNLOCKED } from '../password/paths';

export interface Outcome {
  /** `published`, `held`, or why the comment was refused. */
  code: string;
  /** WordPress's own words, as HTML. */
  message?: string | null;
  /** Where a published comment is, or a plugin's page of thanks. */
  href?: string;
  /** WordPress's own status and headers, for the reader. */
  answer?: { status: number; headers: [string, string][] };
}

/** From wordpress/plugin/src/Discussion/Outcome.php. */
type Reported = Omit<Outcome, 'href'> & { url?: string | null; changedTags?: string[] | null };

export interface Posted {
  postId: number;
  headers: Headers;
  type: string;
  body: string | Buffer;
  /** What makes two comments the same one. */
  fields: unknown;
  way?: Way;
}

const recent = (): LRUCache<string, Promise<Outcome>> =>
  singleton('recent-comments', () => new LRUCache({ max: 1000, ttl: FORM_TIMEOUT_MS }));

export const isAccepted = ({ code }: Outcome): boolean => code === 'published' || code === 'held';

export type Way = (posted: Posted, pass: string | undefined, site: Site) => Promise<Reported>;

const byOwnScript: Way = async (posted, pass, { content }) => {
  const headers = toBackendHeaders(posted.headers, content);
  headers.set('content-type', posted.type);
  headers.set('accept', 'text/html');
  const claims = {
    reader: readerAddress(posted.headers),
    passes: pass,
    session: sessionIn(posted.headers),
  };
  const body = new Uint8Array(Buffer.from(posted.body));
  const init = { method: 'POST', headers, body, signal: AbortSignal.timeout(FORM_TIMEOUT_MS) };
  const response = await relay('/wp-comments-post.php', claims, content, init);
  await response.body?.cancel();
  const { status } = response;
  const reported = response.headers.get('x-offprint-comment');
  if (!reported || !isGuarded(response) || status >= 500) {
    warn(`WordPress did not take a comment (HTTP ${status}).`);
    return { code: reasonForStatus(status, isGuarded(response)) };
  }
  const answer = { status, headers: [...toPublicHeaders(response.headers, content)] };
  return { ...(JSON.parse(reported) as Reported), answer };
};

async function send(posted: Posted, site: Site, revalidate: Revalidate): Promise<Outcome> {
  const pass = await findPass(posted.postId);
  const { url, changedTags, ...outcome } = await (posted.way ?? byOwnScript)(posted, pass, site);
  // The webhook follows, but this reader's next request may be quicker.
  if (changedTags)
    await applyChanges([{ tags: changedTags, withdrawn: [] }], revalidate).catch((error: unknown) =>
      warn('A new comment shows once its webhook arrives.', error),
    );
  return url ? { ...outcome, href: (pass ? UNLOCKED : '') + toHref(url, site.content) } : outcome;
}

/** Sends a comment once. The same one from the same reader, as after a second press, gets the first one's outcome. */
export function sendComment(posted: Posted, site: Site, revalidate: Revalidate): Promise<Outcome> {
  const sender = ['cookie', 'user-agent'].map((name) => posted.headers.get(name));
  const key = createHash('sha256')
    .update(JSON.stringify([readerAddress(posted.headers), sender, posted.fields]))
    .digest('hex');
  const known = recent().get(key);
  if (known) return known;
  const sending = send(posted, site, revalidate).catch((error): Outcome => {
    warn('A comment could not be sent.', error);
    return { code: reasonForError(error) };
  });
  recent().set(key, sending);
  void sending.then((outcome) => isAccepted(outcome) || recent().delete(key));
  return sending;
}

/** What the reader is told. A plugin's refusal has no wording here, so it keeps its own. */
export function toNotice({ code, message }: Outcome, language: string): string {
  const { form, outcomes } = dictionaryFor(language).discussion;
  if (code === 'unsent' || code === 'tooLarge') return form.unavailable;
  if (code === 'unsure') return formStrings(language, 0).unsure;
  const isKnown = code !== 'refused' && Object.hasOwn(outcomes, code);
  if (isKnown) return outcomes[code as keyof typeof outcomes];
  return toPlainText(message ?? '') || outcomes.refused;
}
