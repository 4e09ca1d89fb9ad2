// Forms outside a page's own content. kit.spec.ts has those on a developer's pages.
import { expect, type Page, test } from '@playwright/test';
import { activatePlugin, describePlugin, installFixture, KEEP_MAIL } from './support/plugins';
import { type Stack, withStack } from './support/stack';

const PLACES = { 'a post': '/news/', 'an archive': '/category/tides/', 'a 404': '/nothing/' };
const NEWS = { slug: 'news', title: 'News', content: 'High water.', categories: ['tides'] };

const putIn = (stack: Stack, area: string, content: string) =>
  stack.edit(
    `update_option( 'widget_block', array( 2 => array( 'content' => $input['content'] ), '_multiwidget' => 1 ) );
    update_option( 'sidebars_widgets', array( $input['area'] => array( 'block-2' ), 'array_version' => 3 ) );`,
    { area, content },
  );

const shortcode = (text: string) => `<!-- wp:shortcode -->${text}<!-- /wp:shortcode -->`;
const footer = (page: Page) => page.locator('#site-footer');

test.describe('with a plugin of our own', () => {
  const stack = withStack();
  const takeTexts = () =>
    stack.wp.php('$all = get_option( "forms_messages", array() ); delete_option( "forms_messages" ); return array_column( $all, "text" );'); // prettier-ignore

  async function send(page: Page, path: string, around = footer(page)) {
    await page.goto(stack.site.url + path);
    await around.getByLabel('Text').fill('Hello');
    await around.getByRole('button', { name: 'Send' }).click();
  }

  test.beforeAll(async () => {
    await installFixture(stack, 'forms');
    await installFixture(stack, 'tabs');
    await stack.load({ posts: [NEWS] });
  });

  for (const way of ['ajax', 'page', 'post']) {
    test(`a form in the footer, sent by "${way}", is answered there on any page`, async ({
      page,
    }) => {
      await putIn(stack, 'offprint-footer', shortcode(`[form way=${way} files=1]`));
      for (const path of Object.values(PLACES)) {
        await send(page, path);
        await expect(footer(page).locator('output')).toContainText('Thank you');
        expect([new URL(page.url()).pathname, await takeTexts()]).toEqual([path, ['Hello']]);
        await expect(page.locator('main h1')).toBeVisible();
        await expect(page.locator('main output')).toHaveCount(0);
      }
    });
  }

  test('a script that the content and a widget both need runs once', async ({ page }) => {
    await putIn(stack, 'offprint-sidebar', shortcode('[form way=ajax]'));
    await stack.load({ posts: [{ slug: 'both', title: 'Both', content: '[form way=ajax]' }] });
    await send(page, '/both/', page.locator('main'));
    await expect(page.locator('main output')).toHaveText('Thank you');
    await expect(page.locator('script[src*="forms.js"]:not([type*=held])')).toHaveCount(1);
    expect(await takeTexts()).toEqual(['Hello']);
  });

  test('a form in a synced pattern works, in a post and in a widget', async ({ page }) => {
    const ref = await stack.edit('return wp_insert_post( array( "post_type" => "wp_block", "post_status" => "publish", "post_content" => $input ) );', shortcode('[form way=ajax]')); // prettier-ignore
    const content = `<!-- wp:block {"ref":${ref}} /-->`;
    await putIn(stack, 'offprint-footer', '');
    await stack.load({ posts: [{ slug: 'synced', title: 'Synced', content }] });
    await send(page, '/synced/', page.locator('main'));
    await expect(page.locator('output')).toHaveText('Thank you');
    await putIn(stack, 'offprint-footer', content);
    await send(page, '/news/');
    await expect(page.locator('output')).toHaveText('Thank you');
    expect(await takeTexts()).toEqual(['Hello', 'Hello']);
  });

  test("widgets bring no plugin's script without a form, and never a stored one", async () => {
    await putIn(stack, 'offprint-footer', shortcode('[tabs][/tabs]'));
    expect((await stack.get('/news/')).html).not.toContain('/wp-content/plugins/');
    await putIn(stack, 'offprint-footer', shortcode('[form way=ajax]<script>window.stored = 1</script>')); // prettier-ignore
    expect((await stack.get('/news/')).html).toMatch(/^(?![^]*window\.stored)[^]*forms\.js/);
  });

  const FAULTS: Record<string, [(response: any) => unknown, string]> = {
    'a connection that breaks': [(response) => response.destroy(), 'may have arrived'],
    "a gateway's time-out": [(response) => response.writeHead(504).end(), 'may have arrived'],
    "a host's refusal": [(response) => response.writeHead(503).end(), 'could not be sent'],
  };
  for (const way of ['ajax', 'page']) {
    test(`"not sent" is said only when that is known, by "${way}"`, async ({ page }) => {
      await putIn(stack, 'offprint-footer', shortcode(`[form way=${way}]`));
      for (const [fault, said] of Object.values(FAULTS)) {
        stack.proxy.fault = ({ body, response, pass }) =>
          body.includes('Hello') ? fault(response) : pass();
        await send(page, '/news/');
        await expect(page.locator('p[role=alert]').filter({ hasText: said })).toBeVisible();
        await expect(page.locator('textarea[name=text]').last()).toHaveValue('Hello');
      }
      stack.proxy.fault = undefined;
    });
  }

  test('a form that WordPress takes over a minute for may have arrived', async ({ page }) => {
    await putIn(stack, 'offprint-footer', shortcode('[form way=ajax]'));
    stack.proxy.fault = ({ body, pass }) => body.includes('Hello') || pass();
    await send(page, '/news/');
    await expect(page.locator('p[role=alert]').first()).toContainText('may have arrived', { timeout: 90_000 }); // prettier-ignore
    await expect(page.locator('textarea[name=text]').last()).toHaveValue('Hello');
    stack.proxy.fault = undefined;
  });
});

describePlugin('contact-form-7', () => {
  const stack = withStack({ plugins: { mail: KEEP_MAIL } });

  test.beforeAll(async () => {
    await activatePlugin(stack, 'contact-form-7');
    await stack.load({ posts: [NEWS] });
    const id = await stack.edit(`$form = WPCF7_ContactForm::get_template( array( 'title' => 'Contact' ) );
      $form->set_properties( array( 'mail' => array( 'sender' => 'site@example.test' ) + $form->prop( 'mail' ) ) );
      return $form->save();`); // prettier-ignore
    await putIn(stack, 'offprint-footer', shortcode(`[contact-form-7 id="${id}"]`));
  });

  for (const javaScriptEnabled of [true, false]) {
    test.describe(() => {
      test.use({ javaScriptEnabled });

      test(`in the footer, a form names a mistake and is sent, ${javaScriptEnabled ? 'with' : 'without'} JavaScript`, async ({
        page,
      }, info) => {
        const field = (name: string) => footer(page).getByRole('textbox', { name });
        const submit = () => footer(page).getByRole('button', { name: 'Submit' }).click();
        for (const [place, path] of Object.entries(PLACES)) {
          await page.goto(stack.site.url + path);
          for (const name of ['Your name', 'Subject', 'Your message'])
            await field(name).fill(place);
          await field('Your email').fill('a@b');
          await submit();
          await expect(footer(page).locator('.wpcf7-not-valid-tip')).toContainText('email');
          await expect(field('Your message')).toHaveValue(place);
          await page.screenshot({ path: info.outputPath('mistake.png'), fullPage: true });
          await field('Your email').fill('ada@example.test');
          // Its script takes the tip away as the field is left, which moves the button.
          await field('Your email').blur();
          if (javaScriptEnabled)
            await expect(footer(page).locator('.wpcf7-not-valid-tip')).toBeHidden();
          await submit();
          await expect(footer(page).locator('.wpcf7-response-output')).toContainText('Thank you');
        }
        const mail = await stack.wp.php('$all = get_option( "test_mail" ); delete_option( "test_mail" ); return $all;'); // prettier-ignore
        expect(mail).toEqual(Object.keys(PLACES).map((place) => expect.stringContaining(place)));
      });
    });
  }
});
