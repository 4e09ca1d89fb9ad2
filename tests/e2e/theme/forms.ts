import { expect, test } from '@playwright/test';
import { removePlugin } from '../support/admin';
import { installFixture } from '../support/plugins';
import { logIn } from '../support/stack';
import { addPlugin } from '../support/wordpress';
import { switchToPlain, withThemeStack } from './site';

export function forms() {
  const stack = withThemeStack();
  let ids: Record<string, number>;
  const at = (path: string) => stack.site.url + path;
  const post = (path: string, fields: Record<string, string>, headers = {}) =>
    stack.get(path, { method: 'POST', body: new URLSearchParams(fields), headers });

  test.beforeAll(async () => {
    await switchToPlain(stack);
    await installFixture(stack, 'forms');
    const open = { commentStatus: 'open' } as const;
    ({ posts: ids } = await stack.load({
      options: { comment_previously_approved: 0, comments_notify: 0, moderation_notify: 0 },
      posts: [
        ...['page', 'post', 'ajax', 'rest'].map((way) => ({ slug: `by-${way}`, title: way, content: `[form way=${way}]` })), // prettier-ignore
        { slug: 'by-files', title: 'Files', content: '[form way=page files=1]' },
        { slug: 'tide', title: 'Tide', content: 'Low tide', ...open },
        {
          slug: 'secret',
          title: 'Secret',
          content: 'The hidden text',
          password: 'sesame',
          ...open,
        },
      ],
    }));
  });

  for (const way of ['page', 'post', 'ajax', 'rest', 'files']) {
    test(`a form that is sent by ${way} arrives once, and answers in the theme`, async ({
      page,
    }) => {
      await stack.edit('delete_option( "forms_messages" );');
      await page.goto(at(`/by-${way}/`));
      await page.getByLabel('Text').fill('Hello');
      await page.getByRole('button', { name: 'Send' }).click();
      await expect(page.locator('output')).toContainText('Thank you');
      await page.getByRole('button', { name: 'Menu' }).click();
      await expect(page.locator('.top nav')).toBeVisible();
      expect(new URL(page.url()).origin).toBe(stack.site.url);
      expect(await stack.wp.php('return get_option( "forms_messages" );')).toMatchObject([{ text: 'Hello' }]); // prettier-ignore
      expect((await stack.get(`/by-${way}/`)).html).not.toContain('Thank you');
    });
  }

  test("the theme's search works", async ({ page }) => {
    await page.goto(at('/by-page/'));
    await page.locator('[name=s]').fill('low tide');
    await page.keyboard.press('Enter');
    await expect(page.locator('h1')).toHaveText(['Tide']);
  });

  test("the theme's comment form works, for the next reader too", async ({ page }) => {
    await page.goto(at('/tide/'));
    await page.locator('#comment').fill('A fine morning');
    await page.locator('#author').fill('Wren');
    await page.locator('#email').fill('wren@example.com');
    await page.locator('#submit').click();
    await expect(page.locator('.comment-body')).toContainText('A fine morning');
    await stack.delivered();
    const { html } = await stack.get('/tide/');
    expect([html.includes('A fine morning'), html.includes('wren@')]).toEqual([true, false]);
  });

  test('one reader may send ten comments a minute', async () => {
    const statuses = [];
    for (let count = 0; count < 11; count++) {
      const fields = { comment_post_ID: String(ids.tide) };
      statuses.push((await post('/wp-comments-post.php', fields, { 'x-forwarded-for': '192.0.2.7' })).status); // prettier-ignore
    }
    expect(statuses).toEqual([...Array(10).fill(200), 429]);
  });

  test("the theme's password form opens a post for one reader, who can then comment", async ({
    page,
  }) => {
    await stack.wp.php('$GLOBALS["wpdb"]->query( "DELETE FROM wp_comments" );');
    await page.goto(at('/secret/'));
    await page.locator('[name=post_password]').fill('wrong');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toHaveText('That is not the password. Try again.');
    await page.locator('[name=post_password]').fill('sesame');
    await page.keyboard.press('Enter');
    await expect(page.getByText('The hidden text')).toBeVisible();
    await expect(page.getByText('Plain header')).toBeVisible();

    await page.locator('#comment').fill('Found it');
    await page.locator('#author').fill('Wren');
    await page.locator('#email').fill('wren@example.com');
    await page.locator('#submit').click();
    await expect(page.locator('.comment-body')).toContainText('Found it');
    await page.goto(at('/secret/'));
    await expect(page.getByText('The hidden text')).toBeVisible();
    const own = await page.request.get(at('/~unlocked/secret/'));
    expect(own.headers()['cache-control']).toBe('private, no-store');
    for (const path of ['/secret/', '/~unlocked/secret/', '/secret/?offprint-form=1']) {
      expect(await (await fetch(at(path))).text(), path).toMatch(/^(?![^]*(hidden text|Found it))[^]*post_password/); // prettier-ignore
    }
  });

  test('that works under a minifier, and so does a form on the unlocked post', async ({ page }) => {
    addPlugin(stack.wp, 'minify', `add_action( 'template_redirect', fn() => ob_start( fn( $html ) => preg_replace( array( '/<!--.*?-->/s', '/action=""/' ), array( '', 'action="/rsvp/"' ), $html ) ) );`); // prettier-ignore
    const content = '[form way=page]';
    await stack.load({ posts: [{ slug: 'rsvp', title: 'RSVP', content, password: 'sesame' }] });
    await page.goto(at('/rsvp/'));
    await page.locator('[name=post_password]').fill('sesame');
    await page.keyboard.press('Enter');
    await page.getByLabel('Text').fill('Coming');
    await page.getByRole('button', { name: 'Send' }).click();
    await expect(page.locator('output')).toContainText('Thank you');
    removePlugin(stack.wp, 'minify');
  });

  for (const type of ['post', 'page']) {
    test(`a draft ${type} is previewed in the theme, by its editor alone`, async ({ page }) => {
      await logIn(page, stack.wp);
      const id = await stack.wp.php<number>(
        `return wp_insert_post( array( 'post_type' => $input, 'post_title' => 'Draft', 'post_content' => 'Unpublished' ) );`,
        type,
      );
      await page.goto(`${stack.wp.adminUrl}admin-post.php?action=offprint_preview&post=${id}&preview_id=newest`); // prettier-ignore
      await expect(page.getByText('Unpublished')).toBeVisible();
      await expect(page.getByText('Plain header')).toBeVisible();
      await expect(page.getByRole('link', { name: 'Leave preview' })).toBeVisible();
      expect(page.url()).toBe(at(`/~preview/${id}`));
      // It would be sent as the editor.
      expect((await page.request.post(page.url(), { form: { text: 'Hi' } })).status()).toBe(405);
      expect(await (await fetch(page.url())).text()).toMatch(/^(?![^]*Unpublished)[^]*This preview has ended/); // prettier-ignore
    });
  }

  test('all else stays shut', async () => {
    const login = { log: stack.wp.user, pwd: stack.wp.password };
    const answers = {
      login: await post('/wp-login.php', login),
      postpass: await post('/wp-login.php?action=postpass', { post_password: 'sesame' }),
      onPage: await post('/tide/', login),
      xmlrpc: await post('/xmlrpc.php', {}),
      graphql: await post('/tide/', { graphql: '1' }),
      users: await stack.get('/wp-json/wp/v2/users'),
      usersByQuery: await stack.get('/tide/?rest_route=/wp/v2/users'),
      foreign: await post('/wp-comments-post.php', {}, { origin: 'https://other.example' }),
    };
    const statuses = Object.entries(answers).map(([name, { status }]) => [name, status]);
    expect(Object.fromEntries(statuses)).toEqual({ login: 404, postpass: 404, onPage: 403, xmlrpc: 404, graphql: 403, users: 404, usersByQuery: 404, foreign: 403 }); // prettier-ignore
    // These URLs reach WordPress as a page's.
    for (const path of [
      '/graphql?query={__typename}',
      '/graphql',
      '/?graphql',
      '/api/page/bare/wp-json/wp/v2/users',
      '/api/page/bare/wp-login.php',
    ]) {
      // prettier-ignore
      const { html } = await stack.get(path);
      expect(html, path).not.toMatch(/RootQuery|"errors"|avatar_urls|user_login/);
    }
  });
}
