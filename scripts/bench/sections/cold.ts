import { type Figure, interleave, ratio } from '../figure';
import { pageAt, timeToFirstByte, until } from '../requests';
import type { Rig, Running } from '../rig';

/** Measured once the servers have compiled their code. */
export const COLD_PAGES = { warmUp: 100, rounds: 100 };
const SAVES = { rounds: 25 };

/** Each call takes the first byte of a post that `url` has not served yet. */
export function coldPages({ wp }: Running, url: string): () => Promise<number> {
  let next = SAVES.rounds;
  return () => timeToFirstByte(url + wp.article(next++).path);
}

async function requestCounts({ url, wp }: Running): Promise<Figure> {
  const count = async (post: number, readers: number): Promise<number> => {
    wp.takeRequests();
    await Promise.all(Array.from({ length: readers }, () => pageAt(url + wp.article(post).path)));
    return wp.takeRequests().length;
  };
  const counts = [await count(0, 1), await count(0, 1), await count(1, 100)].join(', ');
  return {
    name: 'Requests to WordPress: a cold page, a warm one, 100 readers of a cold one',
    target: '1, 0, 1',
    measured: `**${counts}**`,
    isMet: counts === '1, 0, 1',
  };
}

async function saveToFresh({ url, wp }: Running, round: number): Promise<number> {
  const post = wp.article(round);
  const text = `saved${Date.now()}`;
  await pageAt(url + post.path);
  const shown = until('the edit shows', async () => (await pageAt(url + post.path)).includes(text));
  const [savedAt, shownAt] = await Promise.all([wp.correct(post, text), shown.then(Date.now)]);
  await wp.delivered();
  await pageAt(`${url}/`);
  return shownAt - savedAt;
}

export async function cold(rig: Rig): Promise<Figure[]> {
  const site = await rig.site(10_000);
  const coldPage = coldPages(site, site.url);
  const firstByte = await interleave(COLD_PAGES, {
    Offprint: coldPage,
    WordPress: coldPages(site, site.wp.url),
  });
  const counts = await requestCounts(site);
  const saves = await interleave(SAVES, {
    'Save to fresh': (round) => saveToFresh(site, round),
    'Cold render': coldPage,
  });
  return [
    ratio('Cold article, first byte, to WordPress', 'ms', firstByte, { atMost: 1.15 }),
    counts,
    ratio('Save to fresh page, to a cold render', 'ms', saves, { atMost: 3 }),
  ];
}
