import { expect, test } from '@playwright/test';
import pLimit from 'p-limit';
import { addressesOf } from '../support/addresses';
import { readPage, readSitemap } from '../support/seo';
import type { Stack } from '../support/stack';
import { sweep, visitWordPress } from '../support/wordpress';

const MOST_ADDRESSES = 2000;
const inLowerCase = (path: string) => path.replace(/%[0-9A-F]{2}/g, (code) => code.toLowerCase());

export function testCrawl(stack: Stack) {
  test('a crawl finds no new broken link and no backend address, and agrees with the sitemap', async () => {
    test.setTimeout(900_000);
    const listed = (await readSitemap(stack)).paths.map(inLowerCase);
    expect(new Set(listed).size).toBe(listed.length);
    // The archive of every single day would double the crawl.
    const known = (await addressesOf(stack.wp)).filter(
      (path) => !/^\/\d{4}\/\d\d\/(\d\d\/)?(page\/\d+\/)?$/.test(path),
    );
    const all = [...new Set([...listed, ...known.map(inLowerCase)])];
    const seeds = sweep(stack.wp, all);
    const seen = new Set(seeds);
    const found = { broken: [] as string[], leaking: [] as string[], indexable: [] as string[] };
    const limit = pLimit(3);
    // The data's menu links to `?s`, which is another address on every page.
    const queries = new Set<string>();
    const isNewQuery = (href: string) =>
      href[0] !== '?' || (!queries.has(href) && queries.add(href));

    async function crawl(path: string) {
      const { status, html, location, headers } = await limit(() => stack.get(path));
      if (status >= 400 && (await limit(() => visitWordPress(stack.wp, path))).status < 400)
        found.broken.push(path);
      if (status >= 500) found.broken.push(path);
      const page =
        status === 200 && headers.get('content-type')?.includes('html')
          ? readPage(html)
          : undefined;
      const links = page?.hrefs('a[href], link[rel=canonical]') ?? (location ? [location] : []);
      const markup = html.replace(/<script>[^]*?<\/script>/g, '');
      // A Login block links there, to say where to log in.
      const isLogin = path === '/wp-login.php';
      if ((page && markup.includes(stack.wp.url)) || (!isLogin && location?.includes(stack.wp.url)))
        found.leaking.push(path);

      const isLaterPage =
        /\/page\/\d+\/$/.test(path) || listed.includes(path.replace(/(?<=.\/)\d+\/$/, ''));
      if (
        page?.isIndexable &&
        inLowerCase(page.canonical) === stack.site.url + path &&
        (!isLaterPage || listed.includes(path))
      ) {
        found.indexable.push(path);
      }
      // Query blocks' pages combine without end, so an address with a query is only checked.
      if (seeds.length < all.length || path.includes('?')) return;
      const next = links
        .filter(isNewQuery)
        .map((href) => URL.parse(href, stack.site.url + path))
        .flatMap((url) =>
          url?.origin === stack.site.url ? inLowerCase(url.pathname + url.search) : [],
        )
        .filter((target) => seen.size < MOST_ADDRESSES && !seen.has(target) && seen.add(target));
      await Promise.all(next.map(crawl));
    }
    await Promise.all(seeds.map(crawl));

    console.log(`Crawled ${seen.size} addresses; the sitemap lists ${listed.length}.`);
    expect(seen.size).toBeLessThan(MOST_ADDRESSES);
    expect({ broken: found.broken, leaking: found.leaking }).toEqual({ broken: [], leaking: [] });
    expect(found.indexable.sort()).toEqual(listed.filter((path) => seen.has(path)).sort());
  });
}
