'use client';

import { unstable_rethrow } from 'next/navigation';
import {
  type ReactNode,
  useActionState,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { type Dictionary, type Draft, postComment, readDraft, REPLY_TO } from '@/lib/client';

interface Props {
  labels: Dictionary['discussion']['form'];
  requiresNameAndEmail: boolean;
  /** The parts that never change, which cost no JavaScript this way. */
  children: ReactNode;
}

const AUTHOR_FIELDS = [
  ['name', 'text', 'name'],
  ['email', 'email', 'email'],
  ['website', 'text', 'url'],
] as const;

function isRedirect(error: unknown): boolean {
  try {
    unstable_rethrow(error);
    return false;
  } catch {
    return true;
  }
}

export function CommentForm({ labels, requiresNameAndEmail, children }: Props): ReactNode {
  /** Picks a parent with no request, and keeps the text when the site cannot be reached. */
  async function postFromBrowser(_previous: Draft | null, form: FormData): Promise<Draft | null> {
    if (form.has(REPLY_TO)) return readDraft(form);
    // The router follows a redirect by itself. Thrown on, it would reach the template's boundary.
    return postComment(null, form).catch((error: unknown) =>
      isRedirect(error) ? null : { ...readDraft(form), notice: labels.unavailable },
    );
  }
  // Only the action itself gives HTML that works without JavaScript.
  const post = typeof window === 'undefined' ? postComment : postFromBrowser;
  const [answer, action, isPending] = useActionState(post, null, '#respond');

  // Next.js hides a page that is left. Back brings back what was typed, and no reply or message.
  const [past, setPast] = useState<Draft | null>(null);
  useLayoutEffect(() => () => setPast(answer), [answer]);
  const isPast = answer === past;
  const draft = answer && isPast ? { ...answer, parent: '', notice: '' } : answer;

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (answer && !isPast)
      form.current?.querySelector<HTMLElement>('[role=alert],textarea')?.focus();
  }, [answer, isPast]);

  const parentName = draft?.parent?.replace(/^\d+ /, '');
  return (
    <form
      id="respond"
      ref={form}
      action={action}
      onSubmit={(event) => isPending && event.preventDefault()}
    >
      <header>
        <h3>{parentName ? labels.replyTo.replace('{name}', () => parentName) : labels.heading}</h3>
        {parentName && (
          <button name={REPLY_TO} value="" formNoValidate>
            {labels.cancelReply}
          </button>
        )}
      </header>
      {draft?.notice && (
        <p role="alert" tabIndex={-1}>
          {draft.notice}
        </p>
      )}
      <input type="hidden" name="parent" value={draft?.parent ?? ''} />
      <label>
        <span>{labels.text}</span>
        <textarea className="field" name="text" dir="auto" required defaultValue={draft?.text} />
      </label>
      {AUTHOR_FIELDS.map(([name, type, autoComplete]) => {
        const required = requiresNameAndEmail && name !== 'website';
        return (
          <label key={name}>
            <span>
              {labels[name]} {!required && <small>{labels.optional}</small>}
            </span>
            <input
              className="field"
              {...{ name, type, autoComplete, required }}
              defaultValue={draft?.[name]}
            />
          </label>
        );
      })}
      <footer>
        <button className="button" disabled={isPending}>
          {labels.submit}
        </button>
        {children}
      </footer>
    </form>
  );
}
