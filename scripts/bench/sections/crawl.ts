import pLimit from 'p-limit';
import { progress } from '../../support/report';
import { type Figure, round } from '../figure';
import { memoryMb } from '../next';
import { listPages, pageAt } from '../requests';
import type { Rig, Running } from '../rig';

const STEP = 250;
const LIMIT_MB = 400;
/** Memory has levelled off if the last quarter's peak is within this of the quarter before. */
const LEVEL = 1.05;

const limit = pLimit(4);

async function memory({ url, wp, server }: Running): Promise<Figure> {
  const samples: number[] = [];
  for (let done = 0; done < wp.posts.length; done += STEP) {
    await limit.map(
      wp.posts.slice(done, done + STEP),
      async ({ path }) => void (await pageAt(url + path)),
    );
    samples.push(await memoryMb(server));
    progress(`${done + STEP} pages, ${round(samples.at(-1) ?? NaN)} MB`);
  }
  const quarter = samples.length / 4;
  const peaks = [0, 1, 2, 3].map((n) => Math.max(...samples.slice(n * quarter, (n + 1) * quarter)));
  const [, , third = NaN, last = NaN] = peaks;
  return {
    name: 'Server memory while crawling 10,000 pages',
    target: `levels off, under ${LIMIT_MB} MB`,
    measured: `**${round(Math.max(...peaks))} MB**; each quarter's peak: ${peaks.map(round).join(', ')}`,
    isMet: Math.max(...peaks) < LIMIT_MB && last <= third * LEVEL,
  };
}

async function renderedAgain({ url, wp }: Running): Promise<Figure> {
  const lists = listPages(10);
  await limit.map(lists, (path) => pageAt(url + path));
  const paths = [...lists, ...wp.posts.map(({ path }) => path)];
  const text = `corrected${Date.now()}`;
  wp.takeRequests();
  await wp.correct(wp.article(1), text);
  await wp.delivered();

  const shows = await limit.map(paths, async (path) => (await pageAt(url + path)).includes(text));
  const showing = paths.filter((_, index) => shows[index]);
  const rendered = wp.takeRequests().map((uri) => uri.replace(/\/?$/, '/'));
  return {
    name: 'Pages rendered again after correcting one post of 10,000',
    target: 'only those that show it',
    measured: `**${rendered.length}** of ${paths.length.toLocaleString('en')}; ${showing.length} show it`,
    isMet: showing.length > 0 && String(rendered.sort()) === String(showing.sort()),
  };
}

export async function crawl(rig: Rig): Promise<Figure[]> {
  const site = await rig.site(10_000);
  return [await memory(site), await renderedAgain(site)];
}
