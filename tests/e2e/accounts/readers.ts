// Readers' logins, in either design.
import { expect, test } from '@playwright/test';
import { expectOwnList, LISTED } from '../own-lists';
import { removePlugin } from '../support/admin';
import { cachedFilesWith, closeReaders, newReader } from '../support/readers';
import { createSite } from '../support/site';
import { addFixture, addPlugin } from '../support/wordpress';
import { switchToPlain } from '../theme/site';
import { accountsServer, addUser, type Design, fillLogin, logInAs, PASSWORD, post, sessionOf, takeMail, withAccounts } from './site'; // prettier-ignore

export function readers(design: Design) {
  const stack = withAccounts(design);
  const as = (cookie: string, path = '/hello/') => stack.get(path, { headers: { cookie } });
  const greeted = async (cookie: string) => /Hello, (\w+)\./.exec((await as(cookie)).html)?.[1];
  test.afterEach(closeReaders);

  test.beforeAll(async () => {
    addFixture(stack.wp, 'members');
    await switchToPlain(stack);
    await stack.load({
      options: { users_can_register: 1, comment_previously_approved: 0 },
      posts: [
        { slug: 'club', title: 'Club', content: 'The knock is three and one.', commentStatus: 'open' }, // prettier-ignore
        { slug: 'hello', title: 'Welcome', content: '[greeting] <a href="/club/">To the club</a>' },
        { slug: 'wp-course', title: 'Course', content: '[greeting]' },
        LISTED,
        { slug: 'door', title: 'Door', type: 'page', content: '[door]' },
        { slug: 'mine', title: 'Mine', type: 'page', content: '[greeting]' },
      ],
    });
    for (const name of ['ada', 'bea']) await addUser(stack, name);
    await addUser(stack, 'edith', 'editor');
  });

  test('a stranger is sent to log in and comes back, comments under their name, and logs out', async ({
    browser,
  }, info) => {
    const page = await newReader(browser, stack);
    const hosts = new Set<string>();
    page.on('request', (request) => hosts.add(new URL(request.url()).origin));
    await page.goto('/hello/');
    await page.getByRole('link', { name: 'To the club' }).click();
    await expect(page.getByRole('link', { name: /Editors and administrators/ })).toBeVisible();
    await page.screenshot({ path: info.outputPath('login.png') });
    await fillLogin(page, 'ada');
    await expect(page.getByText('The knock is three and one.')).toBeVisible();
    await expect(page).toHaveURL(/\/club\/$/);

    await page.getByRole('textbox', { name: /^Comment/ }).fill('Knock knock');
    await page.getByRole('button', { name: /^Post comment$/i }).click();
    await expect(page.locator('.comment-body')).toContainText('Knock knock');
    await page.screenshot({ path: info.outputPath('club.png'), fullPage: true });
    expect(await stack.wp.php('return get_comments( "search=Knock" )[0]->comment_author;')).toBe('ada'); // prettier-ignore
    const cookies = await page.context().cookies();
    expect(cookies.filter(({ name }) => /^(?:offprint|wordpress_(?!test))/.test(name))).toMatchObject([
      { name: 'offprint_reader', httpOnly: true, sameSite: 'Lax' },
    ]); // prettier-ignore

    await page.getByRole('link', { name: /^Log out/ }).click();
    await expect(page).not.toHaveURL(/\/club\/#/);
    await page.goto('/hello/');
    await expect(page.getByText('Hello, stranger.')).toBeVisible();
    expect(await greeted(`offprint_reader=${cookies.find(({ name }) => name === 'offprint_reader')!.value}`)).toBe('stranger'); // prettier-ignore
    expect(hosts).not.toContain(stack.wp.url);
    expect(cachedFilesWith(stack, 'three and one')).toEqual([]);
  });

  test('a reader registers, and sets a password by the link in their mail', async ({ browser }) => {
    const page = await newReader(browser, stack);
    await page.goto('/wp-login.php?action=register');
    await page.locator('#user_login').fill('cy');
    await page.locator('#user_email').fill('cy@example.test');
    await takeMail(stack);
    await page.locator('#wp-submit').click();
    await expect(page.getByText(/Registration complete/)).toBeVisible();
    const link = /http\S+action=rp\S*/.exec((await takeMail(stack)).join('\n'))![0];
    expect(link).toContain(`${stack.site.url}/wp-login.php`);
    await page.goto(link);
    await expect(page.locator('#pass1')).not.toHaveValue('');
    await page.locator('#pass1').fill(PASSWORD);
    await page.locator('#wp-submit').click();
    await page.getByRole('link', { name: 'Log in', exact: true }).first().click();
    await fillLogin(page, 'cy');
    await expect(page).toHaveURL(`${stack.site.url}/`);
    await page.goto('/who');
    await expect(page.getByRole('heading', { name: 'You are cy' })).toBeVisible();
    expect((await stack.get('/who')).markup).toContain('You are nobody');
  });

  test("a plugin's own form logs a reader in, and names a mistake", async ({ browser }) => {
    const page = await newReader(browser, stack);
    await page.goto('/door/');
    for (const secret of ['wrong', PASSWORD]) {
      await page.getByLabel('User').fill('bea');
      await page.getByLabel('Secret').fill(secret);
      await page.getByRole('button', { name: 'Enter' }).click();
      if (secret === 'wrong') await expect(page.locator('output')).toContainText(/incorrect.*Editors/); // prettier-ignore
    }
    await expect(page.getByText('The knock is three and one.')).toBeVisible();
    expect(await stack.wp.php('return get_option( "failed_from" );')).toBe(page.address);
    await page.goto('/mine/');
    await expect(page.getByText('Hello, bea.')).toBeVisible();
  });

  test("each reader gets their own page, private, and a stranger's stays cached", async () => {
    const [ada, bea] = [await logInAs(stack, 'ada'), await logInAs(stack, 'bea')];
    await expect.poll(async () => (await stack.get('/hello/')).cache).toBe('HIT');
    const cookies = Array.from({ length: 12 }, (_, n) => [ada, bea, ''][n % 3]!);
    expect(await Promise.all(cookies.map(greeted))).toEqual(cookies.map((_, n) => ['ada', 'bea', 'stranger'][n % 3])); // prettier-ignore
    for (const path of ['/hello/', '/', '/?s=knock', '/club/', '/nothing/', '/hello/?junk=1']) {
      const response = await fetch(stack.site.url + path, { headers: { cookie: ada } });
      expect([path, response.status, response.headers.get('cache-control')]).toEqual([path, path === '/nothing/' ? 404 : 200, expect.stringMatching(/^private.*no-store/)]); // prettier-ignore
    }
    for (const path of ['/wp-course/', '/hello/?junk=1']) {
      const { html } = await as(ada, path);
      expect([html.includes('Hello, ada.'), html.includes('__next_f')], path).toEqual([true, design === 'offprint']); // prettier-ignore
    }
    expect((await as(ada, '/feed/')).html).toContain('Hello, stranger.');
    expect(cachedFilesWith(stack, 'Hello, stranger')).not.toEqual([]);
    expect(cachedFilesWith(stack, 'Hello, ada')).toEqual([]);
  });

  test("a reader gets an archive's own list too", async () => {
    const ada = await logInAs(stack, 'ada');
    // Their page is streamed, so its status is sent before the template runs.
    await expectOwnList((path) => as(ada, path), 200);
  });

  test('a session is valid only on the site that made it', async () => {
    const site = await createSite({ WORDPRESS_URL: stack.wp.url }, ...(await accountsServer(design))!); // prettier-ignore
    site.env.OFFPRINT_SECRET = await stack.wp.php('return Offprint\\Deployment::add( $input )->secret();', site.url); // prettier-ignore
    await site.start();
    const cookies = [await logInAs(stack, 'ada'), await logInAs({ ...stack, site }, 'bea')];
    const names = [stack.site, site].flatMap(({ get }) =>
      cookies.map(async (cookie) => /Hello, (\w+)\./.exec((await get('/wp-course/', { headers: { cookie } })).html)?.[1]),
    ); // prettier-ignore
    const greetings = await Promise.all(names).finally(site.stop);
    await stack.wp.php('Offprint\\Deployment::others()[0]->revoke();');
    expect(greetings).toEqual(['ada', 'stranger', 'stranger', 'bea']);
  });

  test('a made-up cookie costs WordPress nothing', async () => {
    const ada = await logInAs(stack, 'ada');
    const asked = () => stack.proxy.seen.splice(0).filter(({ operation }) => !/Journal|Cron/.test(operation)).length; // prettier-ignore
    await expect.poll(async () => (await greeted('offprint_reader=x'), asked())).toBe(0);
    for (const cookie of ['offprint_reader=1', `${ada}0`, ada.replace('=', '=a')])
      expect(await greeted(cookie)).toBe('stranger');
    expect(asked()).toBe(0);
    await greeted(ada);
    expect(asked()).toBe(design === 'wordpress' ? 1 : 2);
  });

  test("a post that a plugin's template closes stays closed, whatever its query", async () => {
    addPlugin(stack.wp, 'vault', `add_filter( 'template_include', fn( $file ) => is_single( 'vault' ) ? '/dev/null' : $file, PHP_INT_MAX );
      add_filter( 'query_vars', fn( $names ) => array( ...$names, 'tab' ) );`); // prettier-ignore
    await stack.load({ posts: [{ slug: 'vault', title: 'Vault', content: 'Swordfish' }] });
    await stack.site.purge('all');
    const paths = ['/vault/?tab=1', '/vault/?offprint-form=1', '/hello/?offprint-part=/vault/'];
    for (const cookie of ['', await logInAs(stack, 'ada')])
      for (const path of paths) expect((await as(cookie, path)).html, path).not.toContain('Swordfish'); // prettier-ignore
    removePlugin(stack.wp, 'vault');
    await stack.site.purge('all');
    expect((await as('', paths[2])).html).toContain('Swordfish');
  });

  test("a second factor holds the session back, and a plugin's own check tells nothing of an editor's password", async () => {
    addPlugin(stack.wp, 'directory', `add_filter( 'authenticate', function ( $user, $name, $password ) {
      isset( $_POST['pending'] ) && add_filter( 'send_auth_cookies', '__return_false', PHP_INT_MAX );
      return 'known' === $password ? get_user_by( 'login', $name ) : $user;
    }, 10, 3 );`); // prettier-ignore
    const attempt = (log: string, pwd: string, more = {}) => post(stack, '/wp-login.php', { log, pwd, ...more }); // prettier-ignore
    expect(sessionOf(await attempt('ada', 'known'))).toBeDefined();
    expect(sessionOf(await attempt('ada', 'known', { pending: 1 }))).toBeUndefined();
    expect(await (await attempt('edith', 'known')).text()).toBe(await (await attempt('edith', 'wrong')).text()); // prettier-ignore
    removePlugin(stack.wp, 'directory');
  });

  test('a session ends as WordPress ends it, and with a promotion', async () => {
    const id = await addUser(stack, 'dot');
    const first = await logInAs(stack, 'dot');
    await stack.edit('WP_Session_Tokens::get_instance( $input )->destroy_all();', id);
    expect(await greeted(first)).toBe('stranger');
    const second = await logInAs(stack, 'dot');
    expect(await greeted(second)).toBe('dot');
    await stack.edit('get_userdata( $input )->set_role( "administrator" );', id);
    expect(await greeted(second)).toBe('stranger');

    const inner = JSON.parse(Buffer.from(second.split(/[=.]/)[1]!, 'base64url').toString()).cookie;
    const valid = `return array_map( fn( $scheme ) => wp_validate_auth_cookie( $input, $scheme ), array( 'offprint', 'logged_in', 'auth', 'secure_auth' ) );`; // prettier-ignore
    expect(await stack.wp.php(valid, inner)).toEqual([id, false, false, false]);
  });

  test("the backend's own session is none here", async () => {
    const cookie = await stack.wp.php<string>('return LOGGED_IN_COOKIE . "=" . rawurlencode( wp_generate_auth_cookie( get_user_by( "login", "ada" )->ID, time() + 600, "logged_in" ) );'); // prettier-ignore
    expect(await (await fetch(`${stack.wp.url}/hello/`, { headers: { cookie } })).text()).toContain('Hello, ada.'); // prettier-ignore
    expect((await as(cookie, '/hello/?offprint-form=1')).html).toContain('Hello, stranger.');
  });

  test("an editor's right password is answered exactly as a wrong one", async () => {
    const attempt = async (log: string, pwd: string) => {
      const response = await post(stack, '/wp-login.php', { log, pwd });
      return [response.status, sessionOf(response), await response.text()];
    };
    const wrong = await attempt('edith', 'wrong');
    expect(wrong).toEqual([200, undefined, expect.stringContaining('is incorrect')]);
    expect(await attempt('edith', PASSWORD)).toEqual(wrong);
    expect(String((await attempt('ada', 'wrong'))[2])).toBe(String(wrong[2]).replaceAll('edith', 'ada')); // prettier-ignore
    const become = async (name: string) => sessionOf(await post(stack, '/wp-admin/admin-ajax.php', { action: 'become', user: await stack.wp.php('return get_user_by( "login", $input )->ID;', name) })); // prettier-ignore
    expect([await become('edith'), await become('ada')]).toEqual([undefined, expect.any(String)]);
  });

  test("an editor resets no password here, and their mails keep the backend's links", async () => {
    await takeMail(stack);
    await post(stack, '/wp-login.php?action=lostpassword', { user_login: 'edith' });
    expect(await takeMail(stack)).toEqual([]);
    await stack.edit('retrieve_password( "edith" ); retrieve_password( "bea" );');
    const [editors, readers] = (await takeMail(stack)).map((text) => new URL(/http\S+action=rp\S*/.exec(text)![0])); // prettier-ignore
    expect([editors!.origin, readers!.origin]).toEqual([stack.wp.url, stack.site.url]);

    const opened = await fetch(`${stack.site.url}/wp-login.php${editors!.search}`, { redirect: 'manual' }); // prettier-ignore
    const cookie = opened.headers.getSetCookie().find((each) => each.startsWith('wp-resetpass'))!.split(';')[0]; // prettier-ignore
    const fields = { rp_key: editors!.searchParams.get('key'), pass1: 'new', pass2: 'new' };
    expect((await post(stack, '/wp-login.php?action=resetpass', fields, { cookie })).status).toBe(403); // prettier-ignore
    expect(await stack.wp.php('return wp_authenticate( "edith", $input )->user_login;', PASSWORD)).toBe('edith'); // prettier-ignore
  });

  test('a login stays on the site, and what was shut stays shut', async () => {
    const led = async (to: string) => (await post(stack, '/door/', { door_user: 'ada', door_secret: PASSWORD, to })).headers.get('location'); // prettier-ignore
    for (const to of ['https://other.example/', '//other.example/', `${stack.wp.url}/wp-admin/`, '/index.php?graphql']) expect(await led(to), to).toBe('/'); // prettier-ignore
    for (const path of ['/hello/', '/wp-admin-tips/', '/graphql-basics/']) expect(await led(stack.wp.url + path)).toBe(path); // prettier-ignore
    const fromWidget = {
      log: 'ada',
      pwd: PASSWORD,
      redirect_to: `${stack.wp.url}/offprint-empty/`,
    };
    const back = await post(stack, '/wp-login.php', fromWidget, { referer: `${stack.site.url}/mine/` }); // prettier-ignore
    expect(back.headers.get('location')).toBe('/mine/');
    const foreign = await post(stack, '/wp-login.php', { log: 'ada', pwd: PASSWORD }, { origin: 'https://other.example' }); // prettier-ignore
    expect([foreign.status, sessionOf(foreign)]).toEqual([403, undefined]);
    expect((await post(stack, '/wp-login.php?action=postpass', { post_password: 'x' })).status).toBe(403); // prettier-ignore

    const ada = await logInAs(stack, 'ada');
    expect((await as(ada, '/wp-admin/profile.php')).location).toBe(`${stack.wp.url}/wp-admin/profile.php`); // prettier-ignore
    for (const path of ['/wp-json/wp/v2/users/me', '/hello/?graphql&query={viewer{id}}', '/xmlrpc.php']) expect((await as(ada, path)).status, path).toBe(404); // prettier-ignore
    // With no nonce, as on WordPress.
    expect((await as(ada, '/wp-json/members/v1/me')).html).toBe('0');
    const direct = await fetch(`${stack.wp.url}/index.php?graphql&offprint`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-offprint-session': ada.split('=')[1]! },
      body: JSON.stringify({ query: '{ offprintReader { name } }' }),
    });
    expect((await direct.json()).data).toEqual({ offprintReader: null });
  });

  test('while WordPress is down, a reader gets the public page and a notice', async () => {
    const ada = await logInAs(stack, 'ada');
    await stack.get('/hello/');
    await stack.proxy.stop();
    const login = await post(stack, '/wp-login.php', { log: 'ada', pwd: PASSWORD });
    const { html, status } = await as(ada).finally(stack.proxy.start);
    expect(await login.text()).toMatch(/>ada<\/textarea><input type="hidden" name="pwd"/);
    expect([status, html]).toEqual([200, expect.stringMatching(/^(?=[^]*Hello, stranger)[^]*this is the public page/)]); // prettier-ignore
    expect(await greeted(ada)).toBe('ada');
  });
}
