import { requireFreePort } from '../../../wordpress/local/server/ports';
import { startNginx } from '../baselines';
import { type Figure, interleave, ratio } from '../figure';
import { load } from '../load';
import { pageAt } from '../requests';
import type { Rig } from '../rig';
import { ROUNDS, UNIT } from './cached';
import { COLD_PAGES, coldPages } from './cold';

/** With design: 'wordpress'. */
export async function theme(rig: Rig): Promise<Figure[]> {
  const site = await rig.themeSite(10_000);
  const firstByte = await interleave(COLD_PAGES, {
    Offprint: coldPages(site, site.url),
    WordPress: coldPages(site, site.wp.url),
  });
  const article = site.url + site.wp.article(0).path;
  const page = await pageAt(article);
  if (page.includes('/_next/')) throw new Error(`${article} is not the theme's page.`);
  const nginx = rig.keep(await startNginx(await requireFreePort(), page));
  const rates = await interleave(ROUNDS, {
    Offprint: async () => (await load(article)).perSecond,
    nginx: async () => (await load(`${nginx.url}/index.html`)).perSecond,
  });
  return [
    ratio("The theme's cold article, first byte, to WordPress", 'ms', firstByte, { atMost: 1.2 }),
    ratio("The theme's cached article, to nginx", UNIT, rates, { atLeast: 0.3 }),
  ];
}
