// WordPress's own comment form, as a theme or a plugin prints it. It posts to wp-comments-post.php.
import type { Element, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { revalidateTag } from 'next/cache';
import { usesTheme } from '../../config/choices';
import { isLocal } from '../../content/links';
import { htmlResponse, plainPage } from '../../content/plain-page';
import { ALERT_STYLE, REPLYING } from '../../content/plugins/browser/names';
import { attribute, find, walk } from '../../content/tree';
import { dictionaryFor } from '../../i18n';
import { getSiteAt } from '../../pages/site';
import { toAscii } from '../../routing/uri';
import { isPassed, markRedirect } from '../forms/redirects';
import { stillPage } from '../forms/still-page';
import { fieldsOf } from '../forms/unsent';
import { REPLY_TO } from './draft';
import { isAccepted, type Outcome, sendComment, toNotice } from './send';

/** A field with the form's page, since after a notice the browser is at wp-comments-post.php. */
const FROM = 'offprint-from';

type Fields = Map<string, string | File>;

const isCommentForm = (element: Element): boolean =>
  element.tagName === 'form' &&
  Boolean(find(element, (field) => attribute(field, 'name') === 'comment_post_ID'));

const isAlert = ({ properties }: Element): boolean => properties.role === 'alert';

/** Of the hidden fields only the parent, since the page's own tokens are newer. */
function fill(form: Element, fields: Fields): void {
  walk(form, (field) => {
    const { tagName, properties } = field;
    const [name, type] = [attribute(field, 'name'), attribute(field, 'type')];
    const value = fields.get(name);
    if (typeof value !== 'string' || /^(?:submit|password)$/.test(type)) return;
    if (tagName === 'textarea') field.children = [{ type: 'text', value }];
    else if (tagName === 'select')
      walk(
        field,
        (option) => void (option.properties.selected = option.properties.value === value),
      );
    else if (/^(?:checkbox|radio)$/.test(type))
      properties.checked = value === (properties.value ?? 'on'); // prettier-ignore
    else if (type !== 'hidden' || name === 'comment_parent') properties.value = value;
  });
}

/** The line that names whom the reader replies to (components/discussion/plugin-form.tsx). */
function showReply(page: Root, parent: string, language: string): void {
  const line = find(page, ({ properties }) => properties.id === REPLYING);
  const isIts = (each: Element): boolean =>
    each.properties.name === REPLY_TO && attribute(each, 'value').startsWith(`${parent} `);
  const button = find(page, isIts);
  if (!line || !button) return;
  const name = attribute(button, 'value').slice(parent.length + 1);
  const text = dictionaryFor(language).discussion.form.replyTo.replace('{name}', () => name);
  line.properties.hidden = false;
  line.children[0] = h('b', { tabIndex: -1, autofocus: !find(page, isAlert) }, text);
}

/** The page that the form stood on, with what was typed and a notice. */
async function backAtForm(
  from: URL | undefined,
  request: Request,
  fields: Fields,
  { notice, ...init }: ResponseInit & { notice?: string } = {},
): Promise<Response> {
  const site = await getSiteAt(from?.pathname ?? '/');
  const { page } = from ? await stillPage(from, request.headers) : {};
  const alert = notice
    ? [h('p', { role: 'alert', tabIndex: -1, autofocus: true, style: ALERT_STYLE }, notice)]
    : [];
  const form = page && find(page, isCommentForm);
  if (!form) {
    const typed = [...fields.values()].filter((value) => String(value).includes(' '));
    const texts = typed.map((text) => h('textarea', { readOnly: true, rows: 8 }, String(text)));
    return plainPage(site.title, site.language, [...alert, ...texts], init);
  }
  fill(form, fields);
  form.children.unshift(
    ...alert,
    h('input', { type: 'hidden', name: FROM, value: from!.pathname + from!.search }),
  );
  showReply(page, String(fields.get('comment_parent')), site.language);
  return htmlResponse(toHtml(page), init);
}

/** A theme shows its sender a comment that awaits moderation. */
function redirectFor(outcome: Outcome, from: URL | undefined, request: Request): Response | null {
  const headers = new Headers(outcome.answer?.headers);
  const isThemes = usesTheme() || (from && isPassed(from));
  const isPreviewed = outcome.code === 'held' && isThemes && !from?.pathname.startsWith('/~');
  if (outcome.href) {
    if (!isThemes || outcome.href.startsWith('/~')) headers.set('location', toAscii(outcome.href));
  } else if (isPreviewed && headers.get('location')?.includes('unapproved=')) {
    markRedirect(headers, request);
  } else return null;
  return new Response(null, { status: 303, headers });
}

/** Sends the comment on, and tells its reader what became of it. */
export async function answerCommentForm(request: Request, body: Buffer): Promise<Response> {
  const fields = new Map(await fieldsOf(request, body));
  const referer = URL.parse(request.headers.get('referer') ?? '');
  const path = String(fields.get(FROM) ?? (referer ? referer.pathname + referer.search : ''));
  const from = isLocal(path) ? new URL(path, request.url) : undefined;
  if (fields.has(REPLY_TO)) {
    const parent = /^\d+/.exec(String(fields.get(REPLY_TO)))?.[0] ?? '0';
    return backAtForm(from, request, fields.set('comment_parent', parent));
  }
  const site = await getSiteAt(from?.pathname ?? '/');
  // A script may add the time to each send.
  const typed = [...fields].filter(([, value]) => !/^\d{9,}/.test(String(value)));
  const postId = Number(fields.get('comment_post_ID'));
  const type = request.headers.get('content-type') ?? '';
  const posted = { postId, headers: request.headers, type, body, fields: typed };
  const outcome = await sendComment(posted, site, (tag) => revalidateTag(tag, { expire: 0 }));
  const redirect = redirectFor(outcome, from, request);
  if (redirect) return redirect;

  const { status = 503, headers = [] } = outcome.answer ?? {};
  return backAtForm(from, request, isAccepted(outcome) ? new Map() : fields, {
    notice: toNotice(outcome, site.language),
    status: status < 400 ? 200 : status,
    headers: headers.filter(([name]) => name === 'set-cookie'),
  });
}
