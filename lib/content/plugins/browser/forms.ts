import { ALERT_STYLE } from './names';

export interface FormSettings {
  strings: Record<'unsent' | 'tooLarge' | 'tooMany', string> & { unsure?: string };
  maxBytes: number;
  siteUrl: string;
}

/** A request that fails later than this is a background one, and no answer to the reader. */
const ANSWER_MS = 90_000;

/** Calls `judge` with the status of each request that sends something to this site, or 0 if there is none. */
function watchRequests(siteUrl: string, judge: (status: number) => void): void {
  // A preview deployment has another host than the one in plugins' settings.
  const atHome = <Url>(url: Url): Url | string =>
    typeof url === 'string' && url.startsWith(`${siteUrl}/`)
      ? location.origin + url.slice(siteUrl.length)
      : url;
  const isSending = (method: string, url: string | URL): boolean =>
    !/^(?:GET|HEAD)$/i.test(method) && new URL(url, location.href).origin === location.origin;

  const { fetch } = window;
  window.fetch = (given, init) => {
    const input = atHome(given);
    const { method, url } = input instanceof Request ? input : { method: 'GET', url: input };
    const answer = fetch(input, init);
    if (isSending(init?.method ?? method, url)) {
      answer.then(
        ({ status }) => judge(status),
        (error: Error) => error.name === 'AbortError' || judge(0),
      );
    }
    return answer;
  };
  const { open } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.open = function (method: string, url: string | URL, ...rest: unknown[]) {
    for (const name of isSending(method, atHome(url)) ? ['load', 'error', 'timeout'] : []) {
      this.addEventListener(name, () => judge(this.status));
    }
    Reflect.apply(open, this, [method, atHome(url), ...rest]);
  };
}

/** Tells the reader when a form does not get through. Many plugins say nothing. */
export function watchForms({ strings, maxBytes, siteUrl }: FormSettings): void {
  const alert = Object.assign(document.createElement('p'), { role: 'alert' });
  alert.style.cssText = ALERT_STYLE;
  let sent: { form: HTMLFormElement; at: number } | undefined;

  function begin(form?: HTMLFormElement | null): void {
    if (!form?.closest('[data-plugins]')) return;
    sent = { form, at: Date.now() };
    alert.remove();
  }
  function tell(reason: keyof typeof strings): void {
    if (!sent || Date.now() - sent.at > ANSWER_MS) return;
    alert.textContent = strings[reason] ?? strings.unsent;
    sent.form.after(alert);
    alert.scrollIntoView({ block: 'nearest' });
  }
  function onClick({ target }: Event): void {
    begin((target as Element).closest<HTMLButtonElement>('button, [type=submit]')?.form);
  }
  function onSubmit(event: Event): void {
    const form = event.target as HTMLFormElement;
    begin(form);
    // A host may refuse it with a page of its own, and what was typed would be gone.
    if (new Blob([...new FormData(form).values()]).size <= maxBytes) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    tell('tooLarge');
  }

  addEventListener('click', onClick, true);
  addEventListener('submit', onSubmit, true);
  watchRequests(siteUrl, (status) => {
    if (status === 413 || status === 429) tell(status === 413 ? 'tooLarge' : 'tooMany');
    else if (status === 503 || (status === 0 && !navigator.onLine)) tell('unsent');
    else if (status === 0 || status >= 500) tell('unsure');
  });
}
