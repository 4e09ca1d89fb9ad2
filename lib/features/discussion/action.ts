'use server';

import { redirect } from 'next/navigation';
import { toAscii } from '../../routing/uri';
import { type Draft, readDraft, REPLY_TO } from './draft';
import { toNotice } from './send';
import { submitComment } from './submit';

/** Leads to the published comment, or returns what the form should show next. */
export async function postComment(_previous: Draft | null, form: FormData): Promise<Draft> {
  const draft = readDraft(form);
  if (form.has(REPLY_TO)) return draft;

  const outcome = await submitComment(form);
  if (outcome.href) redirect(toAscii(outcome.href));
  const notice = toNotice(outcome, String(form.get('language')));
  return outcome.code === 'held'
    ? { ...draft, text: '', parent: '', notice }
    : { ...draft, notice };
}
