import { HELD, LOAD_HOLDER } from './names';

const LATE = 'offprint:';

/** Resolves when the browser would go on to the next script. */
function run(held: HTMLScriptElement): Promise<unknown> | undefined {
  const script = document.createElement('script');
  for (const { name, value } of held.attributes) script.setAttribute(name, value);
  script.type = held.dataset.heldType ?? '';
  script.text = held.text;
  const isWaitedFor = script.src && !script.noModule && !held.hasAttribute('async');
  const done = new Promise((resolve) => {
    for (const name of ['load', 'error']) script.addEventListener(name, resolve);
  });
  document.write = (...html) => script.after(new Range().createContextualFragment(html.join('')));
  held.replaceWith(script);
  return isWaitedFor ? done : undefined;
}

/** Listeners for an event that has passed get one of their own, so that no others hear it twice. */
function postpone(target: Document | Window, hasPassed: (type: string) => boolean): () => void {
  const { addEventListener } = target;
  target.addEventListener = function (type: string, ...rest: unknown[]) {
    Reflect.apply(addEventListener, target, [hasPassed(type) ? LATE + type : type, ...rest]);
  };
  return () => Reflect.deleteProperty(target, 'addEventListener');
}

function pretend(state: DocumentReadyState): void {
  Object.defineProperty(document, 'readyState', { value: state, configurable: true });
  document.dispatchEvent(new Event(`${LATE}readystatechange`));
}

const partOf = (script: Element): Element | null =>
  script.closest('[data-plugin-content], [data-offprint-content]');

const nameOf = ({ src, id, outerHTML }: HTMLScriptElement): string => (src ? id || src : outerHTML);

/** By name, the part that first had each script. */
const firstIn = new Map<string, Element | null>();

/** The content, a widget area and what stands around them may each bring the same plugin's scripts. */
function isFirst(script: HTMLScriptElement): boolean {
  if (!firstIn.has(nameOf(script))) firstIn.set(nameOf(script), partOf(script));
  return firstIn.get(nameOf(script)) === partOf(script);
}

/** Runs plugins' scripts in their order, and as if the page were only now being loaded. */
export async function runHeldScripts(): Promise<void> {
  const all = [...document.querySelectorAll<HTMLScriptElement>(`script[type="${HELD}"]`)];
  const held = all.filter(isFirst);
  if (held.length === 0) return document.getElementById(LOAD_HOLDER)?.remove();
  const isDeferred = ({ defer, src, dataset }: HTMLScriptElement): boolean =>
    Boolean(defer && src) || dataset.heldType === 'module';
  // Unless the frame holds it back, `load` has passed too.
  const hasLoaded = document.readyState === 'complete';
  const passed = ['DOMContentLoaded', ...(hasLoaded ? ['load', 'readystatechange'] : [])];
  const restores = [document, window].map((each) =>
    postpone(each, (type) => passed.includes(type)),
  );

  pretend('loading');
  for (const script of held.filter((each) => !isDeferred(each))) await run(script);
  pretend('interactive');
  for (const script of held.filter(isDeferred)) await run(script);
  document.dispatchEvent(new Event(`${LATE}DOMContentLoaded`, { bubbles: true }));

  if (hasLoaded) pretend('complete');
  Reflect.deleteProperty(document, 'readyState');
  for (const restore of restores) restore();
  document.getElementById(LOAD_HOLDER)?.remove();
  if (!hasLoaded) return;
  dispatchEvent(new Event(`${LATE}load`));
  window.onload?.(new Event('load'));
}
