import { expect, test } from '@playwright/test';
import { activatePlugin, describePlugin, KEEP_MAIL } from './support/plugins';
import { withStack } from './support/stack';

const TEXT = 'Is the causeway dry at five? 안녕';

/** `make` is PHP that makes a form with a name, an email address and a message, and returns its shortcode. `$input`: whether it may need JavaScript. */
const PLUGINS = {
  'contact-form-7': {
    make: `$form = WPCF7_ContactForm::get_template( array( 'title' => 'Contact' ) );
      $form->set_properties( array( 'mail' => array( 'sender' => 'site@example.test' ) + $form->prop( 'mail' ) ) );
      return '[contact-form-7 id="' . $form->save() . '"]';`,
    thanks: 'Thank you for your message',
  },
  'wpforms-lite': {
    make: `$id = wp_insert_post( array( 'post_type' => 'wpforms', 'post_status' => 'publish', 'post_title' => 'Contact' ) );
      $field = fn( $id, $type, $label ) => compact( 'id', 'type', 'label' ) + array( 'required' => '1', 'size' => 'medium' );
      wp_update_post( array( 'ID' => $id, 'post_content' => wpforms_encode( array(
        'id'       => $id,
        'fields'   => array( 1 => $field( '1', 'text', 'Name' ), $field( '2', 'email', 'Email' ), $field( '3', 'textarea', 'Message' ) ),
        'settings' => array(
          'form_title' => 'Contact', 'submit_text' => 'Send', 'ajax_submit' => (string) $input, 'antispam_v3' => '1', 'notification_enable' => '1',
          'notifications' => array( 1 => array( 'email' => 'owner@example.test', 'subject' => 'New', 'message' => '{all_fields}' ) ),
          'confirmations' => array( 1 => array( 'type' => 'message', 'message' => 'Thanks for writing' ) ),
        ),
      ) ) ) );
      return "[wpforms id=$id]";`,
    thanks: 'Thanks for writing',
  },
  formidable: {
    make: `wp_set_current_user( 1 );
      $id = FrmForm::create( array( 'name' => 'Contact' ) + FrmFormsHelper::setup_new_vars( array() ) );
      foreach ( array( 'Name' => 'text', 'Email' => 'email', 'Message' => 'textarea' ) as $name => $type ) {
        FrmField::create( array( 'name' => $name ) + FrmFieldsHelper::setup_new_vars( $type, $id ) );
      }
      do_action( 'frm_create_default_actions', $id );
      FrmFormActionsController::get_form_actions( 'email' )->create( $id );
      return "[formidable id=$id]";`,
    thanks: 'successfully submitted',
  },
};

for (const [slug, { make, thanks }] of Object.entries(PLUGINS)) {
  describePlugin(slug, () => {
    const stack = withStack({ plugins: { mail: KEEP_MAIL } });

    test.beforeAll(() => activatePlugin(stack, slug));

    for (const javaScriptEnabled of [true, false]) {
      test.describe(() => {
        test.use({ javaScriptEnabled, userAgent: 'Mozilla/5.0 (X11; Linux x86_64) Chrome/140' });

        test(`a form sends one mail ${javaScriptEnabled ? 'with' : 'without'} JavaScript`, async ({
          page,
        }, info) => {
          const path = `/contact-${javaScriptEnabled}/`;
          const content = await stack.edit<string>(make, javaScriptEnabled);
          await stack.load({
            posts: [{ slug: path.slice(1, -1), title: 'Contact', type: 'page', content }],
          });
          const hosts = new Set<string>();
          page.on('request', (request) => hosts.add(new URL(request.url()).origin));
          await page.goto(stack.site.url + path);
          const form = page.locator('main form').first();
          const field = (name: RegExp) => form.getByRole('textbox', { name });
          await field(/^(your )?name\W*$/i).fill(`Ada ${javaScriptEnabled}`);
          await field(/^(your )?email\W*$/i).fill('ada@example.test');
          if (slug === 'contact-form-7') await field(/subject/i).fill('Tides');
          await form.locator('textarea').first().fill(TEXT);
          // A reader who saw a trap for robots would fill it in, and be taken for one.
          const traps = form
            .locator('input[type=text]:visible')
            .and(form.locator(':not(.frm_verify)'));
          if (javaScriptEnabled) await expect(traps).toHaveCount(slug === 'contact-form-7' ? 2 : 1);
          await expect(page.locator('main link[rel=stylesheet]')).not.toHaveCount(0);
          await page.screenshot({ path: info.outputPath('filled.png'), fullPage: true });
          await form.locator('[type=submit]').click();

          await expect(page.getByText(thanks).last()).toBeVisible();
          await page.screenshot({ path: info.outputPath('sent.png'), fullPage: true });
          await expect(page.locator('.masthead')).toBeVisible();
          expect(page.url()).toContain(stack.site.url + path);
          expect(hosts).not.toContain(stack.wp.url);
          // Some send their mail in the background.
          await expect
            .poll(() => stack.wp.php('return get_option( "test_mail" );'))
            .toEqual([expect.stringContaining('causeway dry')]);
          await stack.wp.php('delete_option( "test_mail" );');
          expect((await stack.get(path)).html).not.toContain('causeway');
        });
      });
    }
  });
}

/** Their forms need an inline script, and so JavaScript. */
const SCRIPTED = {
  'ninja-forms': {
    make: `$forms = Ninja_Forms()->form()->get_forms();
      $id = $forms ? reset( $forms )->get_id() : Ninja_Forms()->form()->import_form( Ninja_Forms::template( 'formtemplate-contactform.nff', array(), true ) );
      return "[ninja_form id=$id]";`,
    thanks: /submitted successfully/i,
  },
  forminator: {
    make: `wp_set_current_user( 1 );
      $field = fn( $type, $label ) => array( 'wrapper_id' => "wrapper-$type", 'fields' => array( array( 'element_id' => "$type-1", 'type' => $type, 'cols' => 12, 'field_label' => $label ) ) );
      $id = Forminator_API::add_form( 'contact', array( $field( 'text', 'Name' ), $field( 'email', 'Email' ), $field( 'textarea', 'Message' ) ), array( 'submitData' => array( 'custom-submit-text' => 'Send' ), 'enable-ajax' => 'true', 'submission-behaviour' => 'behaviour-thankyou', 'thankyou-message' => 'Thanks for writing' ) );
      return "[forminator_form id=$id]";`,
    thanks: /Thanks for writing/,
  },
};

for (const [slug, { make, thanks }] of Object.entries(SCRIPTED)) {
  describePlugin(slug, () => {
    const stack = withStack({ plugins: { mail: KEEP_MAIL } });

    test('a form in a Shortcode block shows and sends, and a script beside it does not run', async ({
      page,
    }, info) => {
      await activatePlugin(stack, slug);
      const content = `<!-- wp:shortcode -->${await stack.edit<string>(make)}<!-- /wp:shortcode -->
        <!-- wp:html --><script>window.stolen = true</script><!-- /wp:html -->`;
      await stack.load({ posts: [{ slug: 'contact', title: 'Contact', type: 'page', content }] });
      await page.goto(`${stack.site.url}/contact/`);
      const main = page.locator('main');
      await main.getByRole('textbox', { name: /^name/i }).fill('Ada');
      await main.getByRole('textbox', { name: /^email/i }).fill('ada@example.test');
      await main.getByRole('textbox', { name: /^message/i }).fill(TEXT);
      await page.screenshot({ path: info.outputPath('filled.png'), fullPage: true });
      await main.getByRole('button', { name: /submit|send/i }).click();
      await expect(main.getByText(thanks).first()).toBeVisible();
      expect(await page.evaluate('window.stolen')).toBeUndefined();
    });
  });
}
