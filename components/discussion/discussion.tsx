import type { ReactNode } from 'react';
import { accountStrings, dictionaryFor, HONEYPOT } from '@/lib/client';
import type { EntryProps } from '../hierarchy';
import { CommentForm } from './comment-form';
import { CommentList } from './comment-list';
import { CommentPages } from './comment-pages';
import { PluginForm } from './plugin-form';
import './comment-form.css';
import './comment-list.css';

export function Discussion({ route: { entry, discussion }, site }: EntryProps): ReactNode {
  if (!discussion || (!discussion.isOpen && discussion.total === 0)) return null;
  const { isOpen, requiresLogin, requiresNameAndEmail, total, href, form } = discussion;
  const labels = dictionaryFor(site.language).discussion;
  const hasForm = isOpen && !requiresLogin;
  const formId = form?.id ?? 'respond';
  return (
    <section
      id="comments"
      aria-labelledby="comments-heading"
      className="in-prose my-16 scroll-mt-20 border-t border-rule pt-8 font-sans print:hidden"
    >
      <h2 id="comments-heading" className="headline text-3xl">
        {labels.comments}{' '}
        {total > 0 && <span className="text-muted">{total.toLocaleString(site.language)}</span>}
      </h2>
      {/* Enter presses a form's first button, which would otherwise be the first Reply. */}
      {hasForm && (
        <button
          form={formId}
          name={form && 'submit'}
          className="sr-only"
          tabIndex={-1}
          aria-hidden
        />
      )}
      <CommentList comments={discussion.threads} {...{ href, hasForm, formId, labels, site }} />
      <CommentPages pagination={discussion.pagination} labels={labels} language={site.language} />
      {form ? (
        <PluginForm form={form} labels={labels.form} />
      ) : hasForm ? (
        <CommentForm labels={labels.form} requiresNameAndEmail={requiresNameAndEmail}>
          <p className="text-sm text-muted">{labels.form.privacy}</p>
          <input type="hidden" name="post" value={entry.id} />
          <input type="hidden" name="language" value={site.language} />
          <input hidden name={HONEYPOT} autoComplete="off" />
        </CommentForm>
      ) : (
        <p className="mt-10 text-muted">
          {isOpen ? labels.membersOnly : labels.closed}{' '}
          {isOpen && site.content.hasAccounts && (
            <a
              className="text-accent underline"
              href={`/wp-login.php?redirect_to=${encodeURIComponent(site.content.siteUrl + href)}`}
            >
              {accountStrings(site.language).logIn}
            </a>
          )}
        </p>
      )}
    </section>
  );
}
