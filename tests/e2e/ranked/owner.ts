// What a site's owner does to set a plugin up.
import { cpSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { LocalWordPress } from '../../../wordpress/local';
import { loadContent } from '../../../wordpress/local/content/load';
import type { Post, SiteContent } from '../../../wordpress/local/content/types';
import { activatePlugin } from '../support/plugins';
import { picture } from '../support/seo';
import { addPlugin } from '../support/wordpress';

export type Owner = ReturnType<typeof ownerOf>;

export function ownerOf(wp: LocalWordPress) {
  const owner = {
    wp,

    /** Runs PHP as the administrator, in a request of its own. */
    edit: <T = any>(code: string, input?: unknown) =>
      wp.php<T>(`wp_set_current_user( 1 ); kses_remove_filters(); ${code}`, input),

    activate: (slug: string) => activatePlugin(owner, slug),

    /** Puts a copy in place of the link, since some plugins find wp-content by their own real path. */
    install(slug: string) {
      const folder = join(wp.dataDir, 'wp-content/plugins', slug);
      const source = realpathSync(folder);
      unlinkSync(folder);
      cpSync(source, folder, { recursive: true });
      // Each of PHP's workers remembers where the link led.
      addPlugin(wp, 'forget-links', 'clearstatcache( true );');
    },

    load: (content: SiteContent) => loadContent(wp, content),

    /** Lays these values over those that an option has. */
    merge: (option: string, values: object) =>
      owner.edit(
        'update_option( $input[0], array_replace_recursive( (array) ( get_option( $input[0] ) ?: array() ), $input[1] ) );',
        [option, values],
      ),

    /** Publishes what the reader opens, at /trial/. Returns its ID. */
    async publish(content: string, more: Post = {}) {
      const post = { slug: 'trial', title: 'Trial', commentStatus: 'open', content, ...more };
      return (await owner.load({ posts: [post] })).posts[post.slug]!;
    },

    /** Uploads a picture. Returns its ID, and the block that shows it. */
    async upload(name: string) {
      const id = (await owner.load({ attachments: [await picture(name)] })).posts[name]!;
      const url = await owner.edit('return wp_get_attachment_url( $input );', id);
      const image = `<img src="${url}" alt="A ${name}" class="wp-image-${id}"/>`;
      const block = `<!-- wp:image {"id":${id}} --><figure class="wp-block-image">${image}</figure><!-- /wp:image -->`;
      return { id, url, block };
    },

    /** Publishes a page of Elementor's with these widgets, each a type and its settings. */
    async build(widgets: Record<string, object>, more: Post = {}) {
      const elements = Object.entries(widgets).map(([widgetType, settings], at) => ({
        id: `a00000${at}`,
        elType: 'widget',
        widgetType,
        settings,
        elements: [],
      }));
      const data = [{ id: 'c000000', elType: 'container', settings: {}, elements }];
      const id = await owner.publish('', { type: 'page', ...more });
      await owner.edit(
        `update_post_meta( $input[0], '_elementor_edit_mode', 'builder' );
        \\Elementor\\Plugin::$instance->documents->get( $input[0], false )->save( array( 'elements' => $input[1] ) );`,
        [id, data],
      );
      return id;
    },

    /** The text of each mail since the last call. */
    takeMail: () =>
      wp.php<string[]>(
        '$mail = get_option( "test_mail", array() ); delete_option( "test_mail" ); return $mail;',
      ),
  };
  return owner;
}
