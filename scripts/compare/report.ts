import type { Element } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import type { Cause } from './causes';
import type { Screenshots } from './screenshots';
import type { Sides } from './sides';
import type { Sampled } from './urls';

export interface Outcome {
  sides: Sides;
  count: number;
  samples: Sampled[];
  acting: string[];
  lost: Cause[];
  accepted: Cause[];
}

const STYLE = `body{max-width:72rem;margin:2rem auto;padding:0 1rem;font:1rem/1.5 system-ui;overflow-wrap:anywhere}h2{margin-top:2.5rem}table{width:100%;border-collapse:collapse}th,td{padding:.4rem .6rem .4rem 0;border-top:1px solid #ccc;text-align:left;vertical-align:top}th{width:30%;font-weight:400}.pair{display:grid;grid-template-columns:1fr 1fr;gap:1rem}figure{margin:0}img{width:100%;border:1px solid #ccc}`;

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

function some(items: string[], most: number): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + rest;
}

function notes({ samples, acting, accepted }: Outcome): string[] {
  return [
    ...samples.map(
      ({ kind, chosen, total }) =>
        `A sample: ${chosen} of ${total} for ${kind}. --sample N takes more.`,
    ),
    ...(acting.length > 0 ? [`Not followed, since each request acts: ${some(acting, 5)}.`] : []),
    ...accepted.map(
      ({ name, pages }) =>
        `Accepted in offprint.config.ts: ${name}, on ${counted(pages.size, 'URL')}.`,
    ),
  ];
}

function verdict({ lost, count }: Outcome): string {
  if (lost.length === 0) return `Nothing is lost on ${counted(count, 'URL')}.`;
  const uris = new Set(lost.flatMap(({ pages }) => [...pages.keys()]));
  return `${uris.size} of ${counted(count, 'URL')} lose something, for ${counted(lost.length, 'cause')}. To accept one, add its name to compare.accept in offprint.config.ts.`;
}

const heading = ({ name, title, pages }: Cause): string =>
  `${title}, on ${counted(pages.size, 'URL')} [${name}]`;

export function describe(outcome: Outcome): string {
  const causes = outcome.lost.flatMap((cause) => [
    '',
    heading(cause),
    ...[...cause.pages]
      .slice(0, 3)
      .map(([uri, items]) => `  ${uri}: ${some(items, 8).slice(0, 300)}`),
    `  Fix: ${cause.remedy}`,
  ]);
  // They quote pages, which must not steer the terminal.
  return [...causes, '', ...notes(outcome), verdict(outcome)]
    .map((line) => line.replace(/\p{Cc}/gu, ' '))
    .join('\n');
}

export function toHtmlReport(outcome: Outcome, screenshots: Screenshots): string {
  const { siteUrl, context } = outcome.sides;
  const link = (uri: string): Element => h('a', { href: siteUrl + uri }, uri);
  const section = (cause: Cause): Element =>
    h('section', [
      h('h2', heading(cause)),
      h('p', cause.remedy),
      h(
        'table',
        [...cause.pages]
          .slice(0, 50)
          .map(([uri, items]) => h('tr', h('th', link(uri)), h('td', some(items, 40)))),
      ),
      cause.pages.size > 50 ? h('p', `And ${cause.pages.size - 50} more.`) : null,
    ]);
  const figure = (name: string, src: string): Element =>
    h('figure', h('figcaption', name), h('img', { src, alt: `The page, from ${name}` }));
  const pairs = screenshots.flatMap(({ uri, wordpress, site }) => [
    h('h3', link(uri)),
    h('.pair', figure('WordPress', wordpress), figure('the site', site)),
  ]);
  const title = `${context.homeUrl} compared with ${siteUrl}`;
  const page = h('html', { lang: 'en' }, [
    h(
      'head',
      h('meta', { charset: 'utf-8' }),
      h('meta', { name: 'viewport', content: 'width=device-width' }),
      h('title', title),
      h('style', STYLE),
    ),
    h('body', [
      h('h1', title),
      h('p', h('strong', verdict(outcome))),
      h(
        'ul',
        notes(outcome).map((note) => h('li', note)),
      ),
      ...outcome.lost.map(section),
      h('h2', 'Side by side'),
      ...(pairs.length > 0
        ? pairs
        : [
            h(
              'p',
              'Screenshots need Chrome or Chromium on this machine, and a WordPress that asks for no login.',
            ),
          ]),
    ]),
  ]);
  return `<!doctype html>${toHtml(page)}`;
}
