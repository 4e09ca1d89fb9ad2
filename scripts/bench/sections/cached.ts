import { findOnPath } from '../../../wordpress/local/parts/tools';
import { HOST, requireFreePort } from '../../../wordpress/local/server/ports';
import { prepareRedis } from '../../support/redis';
import { startInFolder, startVarnish } from '../../support/servers';
import { startNginx, startPageCache } from '../baselines';
import { type Figure, interleave, ratio, round, show, spreadOf } from '../figure';
import { type Load, load } from '../load';
import { pageAt } from '../requests';
import type { Rig } from '../rig';

export const ROUNDS = { warmUp: 1, rounds: 5 };
export const UNIT = 'requests a second';

async function withRedis(rig: Rig): Promise<string | undefined> {
  const program = await prepareRedis();
  if (!program) return undefined;
  const port = await requireFreePort();
  rig.keep(await startInFolder([program, '--bind', HOST, '--port', String(port)], port));
  return rig.instance(10_000, { REDIS_URL: `redis://${HOST}:${port}` });
}

async function behindVarnish(rig: Rig): Promise<string | undefined> {
  const program = findOnPath('varnishd');
  if (!program) return undefined;
  const port = await requireFreePort();
  const cdn = { OFFPRINT_CDN: 'varnish', OFFPRINT_CDN_URL: `http://${HOST}:${port}` };
  const site = await rig.instance(10_000, cdn);
  return rig.keep(await startVarnish(program, port, [site, site])).url;
}

export async function cached(rig: Rig): Promise<Figure[]> {
  const { url, wp } = await rig.site(10_000);
  const { path } = wp.article(0);
  const [redis, varnish] = [await withRedis(rig), await behindVarnish(rig)];
  const nginx = rig.keep(await startNginx(await requireFreePort(), await pageAt(wp.url + path)));
  const urls = {
    Offprint: url + path,
    'Offprint with Redis': redis && redis + path,
    'Offprint behind Varnish': varnish && varnish + path,
    WordPress: wp.url + path,
    'WordPress with Cache Enabler': await startPageCache(rig.database),
    "nginx, from a file of WordPress's page": `${nginx.url}/index.html`,
  };
  const sides = Object.fromEntries(
    Object.entries(urls).flatMap(([name, each]) => (each ? [[name, () => load(each)]] : [])),
  );
  const runs = Object.entries(await interleave(ROUNDS, sides));
  const rates = (loads: Load[]): number[] => loads.map(({ perSecond }) => perSecond);
  const of = (start: string): number[] => rates(runs.find(([name]) => name.startsWith(start))![1]);
  const to = (name: string, atLeast: number): Figure =>
    ratio(
      `Cached article, to ${name}`,
      UNIT,
      { Offprint: of('Offprint'), [name]: of(name) },
      { atLeast },
    );
  return [
    to('WordPress', 300),
    to('nginx', 0.3),
    ...runs.map(([name, loads]) => ({
      name: `Rate: ${name}`,
      measured: `**${show(spreadOf(rates(loads)))}** a second; 99% within ${round(spreadOf(loads.map(({ p99Ms }) => p99Ms)).median)} ms`,
    })),
  ];
}
