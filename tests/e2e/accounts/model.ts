// Two members and a stranger at once, behind Varnish, while they log in and out and the pages change.
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { checkAccounts } from '../../../scripts/doctor/accounts';
import { startProxy } from '../support/proxy';
import { cachedFilesWith } from '../support/readers';
import { visit } from '../support/site';
import { isVarnishHit, startBehindVarnish, VARNISH } from '../support/varnish';
import { addFixture, visitWordPress } from '../support/wordpress';
import { accountsServer, addUser, type Design, logInAs } from './site';

const LENGTH = Number(process.env.MODEL_ACTIONS ?? 16);
const SEED = Number(process.env.MODEL_SEED ?? 1);
const MEMBERS = ['ada', 'bea'];
const SECRET_TEXT = 'The knock is three and one.';
/** The last is passed through, and so may come from a host's page cache. */
const SLUGS = ['hello', 'mine', 'club', 'wishlist'];
const ACTIONS = ['logs in', 'logs in', 'is logged out', 'edit', 'edit', 'purge', 'outage'] as const;

export function model(design: Design) {
  test.skip(!VARNISH, 'There is no varnishd.');
  let cdn: Awaited<ReturnType<typeof startBehindVarnish>>;

  test.beforeAll(async () => {
    test.setTimeout(600_000);
    cdn = await startBehindVarnish({ server: await accountsServer(design) });
  });
  test.afterAll(() => cdn?.stop());

  test("nobody ever gets another's page, or a stale one", async () => {
    test.setTimeout(120_000 + LENGTH * 20_000);
    const { stack, url } = cdn;
    const contentOf = (slug: string, version: number) =>
      `[greeting] Version ${version}. ${slug === 'club' ? SECRET_TEXT : ''}`;
    addFixture(stack.wp, 'members');
    const { posts } = await stack.load({
      posts: SLUGS.map((slug) => ({ slug, title: slug, content: contentOf(slug, 0), type: /hello|club/.test(slug) ? 'post' : 'page' })), // prettier-ignore
    });
    const versions = Object.fromEntries(SLUGS.map((slug) => [slug, 0]));
    const readers = [{ name: 'stranger', id: 0, cookie: '', isIn: false }];
    for (const name of MEMBERS) {
      const id = await addUser(stack, name);
      readers.push({ name, id, cookie: await logInAs(stack, name), isIn: true });
    }
    const counts = { own: 0, hits: 0, ended: 0, down: 0 };

    async function read(reader: (typeof readers)[0], slug: string, after: string, isDown: boolean) {
      const { status, html, headers } = await visit(`${url}/${slug}/`, { headers: { cookie: reader.cookie } }); // prettier-ignore
      const message = `${reader.name} at ${slug}, after ${after}`;
      const isKnown = reader.isIn && !isDown;
      const greeted = [...new Set(html.match(/(?<=Hello, )\w+/g))];
      expect(html.includes(SECRET_TEXT), message).toBe(isKnown && slug === 'club');
      // A description in the head is everyone's.
      expect(greeted.filter((name) => name !== 'stranger'), message).toEqual(isKnown ? [reader.name] : []); // prettier-ignore
      if (isKnown) expect(headers.get('cache-control'), message).toContain('private');
      if (slug === 'club' ? isKnown : !(isDown && slug === 'wishlist'))
        expect([status, html.includes(`Version ${versions[slug]}.`)], message).toEqual([200, true]);
      if (isVarnishHit(headers)) counts.hits++;
      if (reader.cookie) counts[isDown ? 'down' : isKnown ? 'own' : 'ended']++;
    }

    const step = fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(), fc.shuffledSubarray(readers, { minLength: 3 })); // prettier-ignore
    const steps = fc.sample(fc.noBias(step), { seed: SEED, numRuns: LENGTH });
    for (const [at, [action, number, order]] of steps.entries()) {
      const [member, slug] = [readers[1 + (number % 2)]!, SLUGS[number % 3]!];
      if (action === 'logs in') {
        Object.assign(member, { cookie: await logInAs(stack, member.name), isIn: true });
      } else if (action === 'is logged out') {
        await stack.edit('WP_Session_Tokens::get_instance( $input )->destroy_all();', member.id);
        member.isIn = false;
      } else if (action === 'edit') {
        const content = contentOf(slug, ++versions[slug]!);
        await stack.edit('wp_update_post( $input );', { ID: posts[slug], post_content: content });
      } else if (action === 'purge') await stack.site.purge('all');

      for (const slug of SLUGS) {
        const after = `action ${at + 1}, "${action}"`;
        // One after another, so that each is first at a cold page at some time. Then all at once.
        for (const reader of order) await read(reader, slug, after, false);
        if (action === 'outage') await stack.proxy.stop();
        await Promise.all(order.map((reader) => read(reader, slug, after, action === 'outage')));
        if (action === 'outage') await stack.proxy.start();
        // On the hosted stack, this is its page cache.
        expect((await visitWordPress(stack.wp, `/${slug}/`)).html).not.toMatch(/Hello, (ada|bea)/);
      }
    }
    console.log(JSON.stringify(counts));
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
    expect(cachedFilesWith(stack, 'Hello, stranger')).not.toEqual([]);
    for (const text of [SECRET_TEXT, 'Hello, ada', 'Hello, bea'])
      expect(cachedFilesWith(stack, text)).toEqual([]);
  });

  test('the doctor tells whether a CDN passes on the cookie', async () => {
    expect(await checkAccounts(cdn.url)).toMatchObject({ level: 'ok' });
    const careless = await startProxy(() => cdn.url);
    careless.fault = ({ request, pass }) => (delete request.headers.cookie, pass());
    expect(await checkAccounts(careless.url).finally(careless.stop)).toMatchObject({
      level: 'failure',
      fix: expect.stringContaining('offprint_reader'),
    });
  });
}
