import type { Element } from 'hast';
import { h } from 'hastscript';
import { getConfig } from '../../config';
import { plainPage } from '../../content/plain-page';
import { formStrings, translator } from '../../i18n';
import type { Site } from '../../pages/views';
import { maxBodyMegabytes } from '../../routing/limits';
import { FORM_MARK } from '../../routing/paths';
import { localPath } from '../../routing/uri';
import { PRIVATE_HEADERS } from '../../security/responses';
import { isWordPressError } from '../../wordpress/errors';

const STATUS = { unsent: 503, unsure: 504, tooLarge: 413, tooMany: 429 };

export type Reason = keyof typeof STATUS;

/** A gateway gives these whether or not PHP has done its work. */
const isGateways = (status: number): boolean => [502, 504].includes(status) || status >= 520;

/** `isGuarded`: whether the plugin ran, and so perhaps the form's own. */
export function reasonForStatus(status: number, isGuarded: boolean): Reason {
  if (status === 413) return 'tooLarge';
  return isGateways(status) || (isGuarded && status !== 503) ? 'unsure' : 'unsent';
}

export const reasonForError = (error: unknown): Reason =>
  isWordPressError(error) && error.neverArrived ? 'unsent' : 'unsure';

/** WordPress's and plugins' own values, which the reader never saw. */
const TECHNICAL = /^_|nonce|token|action|[[_-]id\]?$|^id$|submit|referer|^page_|time/i;

export async function fieldsOf(
  request: Request,
  body?: Buffer,
): Promise<[string, string | File][]> {
  const headers = { 'content-type': request.headers.get('content-type') ?? '' };
  const form = new Response(body && new Uint8Array(body), { headers }).formData();
  // Any other body is no form's, and has no fields to give back.
  return [...(await form.catch(() => []))];
}

function field(name: string, value: string | File, chooseAgain: string): Element {
  if (typeof value !== 'string') {
    return h('label', `${chooseAgain} ${value.name} `, h('input', { type: 'file', name }));
  }
  if (!value || TECHNICAL.test(name) || /pass|pwd|secret|card|cvc/i.test(name)) {
    return h('input', { type: 'hidden', name, value });
  }
  const rows = Math.min(12, Math.ceil(value.length / 60) + value.split('\n').length - 1);
  return h('textarea', { name, rows, ariaLabel: name }, value);
}

/** Tells the reader that WordPress did not get their form, or may not have. A page gives back what they typed, to send again. */
export async function unsentResponse(
  reason: Reason,
  request: Request,
  { site, isPage, body }: { site?: Site; isPage: boolean; body?: Buffer },
): Promise<Response> {
  const { title, language } = site ?? { title: new URL(getConfig().siteUrl).host, language: 'en' };
  const strings = formStrings(language, maxBodyMegabytes());
  const t = translator(language);
  const message = request.method === 'GET' ? t('unavailableText') : strings[reason];
  const init = { status: STATUS[reason], headers: { ...PRIVATE_HEADERS, 'retry-after': '60' } };
  if (!isPage) return Response.json({ code: `offprint_${reason}`, message }, init);

  const fields = await fieldsOf(request, body);
  const url = new URL(request.url);
  const { searchParams } = url;
  const isMultipart = request.headers.get('content-type')?.startsWith('multipart/');
  if (isMultipart) searchParams.set(FORM_MARK, '1');
  const form = h(
    'form',
    {
      method: 'post',
      action: localPath(url) + (searchParams.size > 0 ? `?${searchParams}` : ''),
      encType: isMultipart ? 'multipart/form-data' : undefined,
    },
    fields
      .filter(([, value]) => typeof value === 'string' || value.name)
      .map(([name, value]) => field(name, value, strings.chooseAgain)),
    h('button', t('tryAgain')),
  );
  const content = [h('p', { role: 'alert' }, message), ...(fields.length > 0 ? [form] : [])];
  return plainPage(title, language, content, init);
}
