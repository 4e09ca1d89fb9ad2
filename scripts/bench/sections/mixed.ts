import { setTimeout as sleep } from 'node:timers/promises';
import type { Figure } from '../figure';
import { listPages } from '../requests';
import type { Rig } from '../rig';

const SECONDS = 60;
const READERS = 8;
const EDITED = 20;

/** What a reader sees. The scripts hold the same, in an order that varies. */
async function markupAt(url: string): Promise<string> {
  return (await (await fetch(url)).text()).replace(/<script\b[^]*?<\/script>/g, '');
}

export async function mixed(rig: Rig): Promise<Figure[]> {
  const { url, wp, purge } = await rig.site(10_000);
  const lists = [...listPages(5), '/category/harbour/', '/feed/'];
  const popular = [...lists, ...wp.posts.slice(0, 3 * EDITED).map(({ path }) => path)];
  const end = Date.now() + SECONDS * 1000;
  let [requests, failures, edits] = [0, 0, 0];

  /** Of 200 requests, one is for a cold post, one a search and one a missing page. */
  function pathOf(turn: number): string | undefined {
    const rare = [wp.posts.at(-1 - turn / 200)?.path, `/?s=tide+${turn}`, `/missing-${turn}/`];
    return rare[turn % 200] ?? popular[turn % popular.length];
  }
  async function read(): Promise<void> {
    while (Date.now() < end) {
      const response = await fetch(url + pathOf(requests++));
      await response.arrayBuffer();
      if (response.status >= 500) failures++;
    }
  }
  async function edit(): Promise<void> {
    const saves: Promise<number>[] = [];
    for (; edits < SECONDS; edits++) {
      saves.push(wp.correct(wp.article(edits % EDITED), `edit${Date.now()}`));
      await sleep(1000);
    }
    await Promise.all(saves);
  }
  await Promise.all([edit(), ...Array.from({ length: READERS }, read)]);
  await wp.delivered();

  const served = await Promise.all(popular.map((path) => markupAt(url + path)));
  await purge();
  const fresh = await Promise.all(popular.map((path) => markupAt(url + path)));
  const stale = popular.filter((_, index) => served[index] !== fresh[index]);
  return [
    {
      name: `${SECONDS} s of mixed load with an edit each second`,
      target: 'no 5xx, no stale page',
      measured: `**${failures} 5xx, ${stale.length} stale** of ${popular.length} pages, after ${requests.toLocaleString('en')} requests and ${edits} edits`,
      isMet: failures === 0 && stale.length === 0,
    },
  ];
}
