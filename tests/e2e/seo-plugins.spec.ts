import { expect, test } from '@playwright/test';
import { activatePlugin, describePlugin } from './support/plugins';
import {
  AWKWARD,
  pageAt,
  picture,
  readPage,
  readSitemap,
  setPostMeta,
  updatePost,
} from './support/seo';
import { type Stack, withStack } from './support/stack';
import { addPlugin, visitWordPress } from './support/wordpress';

async function loadSite(stack: Stack) {
  return stack.load({
    options: { blogname: 'Site', blog_public: 0 },
    attachments: [await picture('social')],
    posts: [
      {
        slug: 'a',
        title: 'A',
        content: 'About A',
        date: '2024-01-01',
        categories: ['news'],
        tags: ['misc'],
      },
      { slug: 'b', title: 'B', content: 'About B', date: '2024-01-02', categories: ['sport'] },
      { slug: 'c', title: 'C', content: 'About C', date: '2024-01-03' },
      { slug: 'locked', title: 'Locked', password: 'pw', content: 'SECRET', excerpt: 'SECRET' },
    ],
  });
}

const mergeOption = (stack: Stack, name: string, values: object) =>
  stack.edit('update_option( $input[0], $input[1] + (array) get_option( $input[0], array() ) );', [
    name,
    values,
  ]);

describePlugin('seo-by-rank-math', () => {
  const stack = withStack();
  let made: Awaited<ReturnType<typeof loadSite>>;

  test.beforeAll(async () => {
    made = await loadSite(stack);
    await activatePlugin(stack, 'seo-by-rank-math');
  });

  test('what an editor typed for a post wins, and a discouraged backend changes nothing', async () => {
    await stack.get('/a/');
    await setPostMeta(stack, made.posts.a, {
      rank_math_title: '%title% typed %sep% %sitename%',
      rank_math_description: AWKWARD,
      rank_math_facebook_title: 'For sharing',
      rank_math_facebook_image_id: made.posts.social,
    });
    const { html } = await stack.get('/a/');
    const page = readPage(html);
    expect(page).toMatchObject({
      title: 'A typed - Site',
      canonical: `${stack.site.url}/a/`,
      isIndexable: true,
    });
    expect([page.meta('description'), page.meta('og:title')]).toEqual([AWKWARD, 'For sharing']);
    expect(page.meta('og:image')).toMatch(
      new RegExp(`^${stack.site.url}/wp-content/.*/social.png$`),
    );
    expect(page.graph.map((thing) => thing['@type'])).toContain('BlogPosting');
    expect(html).not.toContain(new URL(stack.wp.url).host);
    expect(readPage((await visitWordPress(stack.wp, '/a/')).html).isIndexable).toBe(false);
  });

  test('titles and descriptions equal those of its own pages, and follow the templates', async () => {
    await stack.get('/b/');
    await mergeOption(stack, 'rank-math-options-titles', {
      pt_post_title: '%sitename% says %title%',
    });
    expect((await pageAt(stack, '/b/')).title).toBe('Site says B');
    for (const path of ['/', '/b/', '/category/news/', '/tag/misc/', '/?s=about']) {
      const theirs = readPage((await visitWordPress(stack.wp, path)).html);
      const ours = await pageAt(stack, path);
      expect([ours.title], path).toEqual([...new Set(theirs.title.split(' | '))]);
      if (theirs.meta('description'))
        expect(ours.meta('description')).toBe(theirs.meta('description'));
    }
  });

  test('a correction to one post leaves the others cached', async () => {
    await stack.get('/a/');
    await updatePost(stack, made.posts.c, { post_content: 'Corrected' });
    expect((await pageAt(stack, '/c/')).meta('description')).toBe('Corrected');
    expect((await stack.get('/a/')).cache).toBe('HIT');
  });

  test('a protected post shows no excerpt', async () => {
    expect((await stack.get('/locked/')).html).not.toContain('SECRET');
  });

  test('noindex and a canonical elsewhere show on the page and in the sitemap', async () => {
    const hidden = ['/b/', '/c/', '/category/sport/'];
    expect((await readSitemap(stack)).paths).toEqual(expect.arrayContaining(hidden));
    await setPostMeta(stack, made.posts.b, { rank_math_robots: ['noindex'] });
    await setPostMeta(stack, made.posts.c, { rank_math_canonical_url: 'https://first.example/c' });
    await stack.edit(
      'update_term_meta( $input, "rank_math_robots", array( "noindex" ) );',
      made.terms.category?.sport,
    );
    expect((await pageAt(stack, '/c/')).canonical).toBe('https://first.example/c');

    const indexable = [];
    for (const path of [
      '/',
      '/a/',
      ...hidden,
      '/category/news/',
      '/category/uncategorized/',
      '/tag/misc/',
      `/author/${stack.wp.user}/`,
    ]) {
      const page = await pageAt(stack, path);
      if (page.isIndexable && page.canonical === stack.site.url + path) indexable.push(path);
    }
    expect(indexable.filter((path) => hidden.includes(path))).toEqual([]);
    expect((await readSitemap(stack)).paths.sort()).toEqual(indexable.sort());
  });

  test('the second spelling of an address gets its own metadata', async () => {
    addPlugin(
      stack.wp,
      'no-slash',
      `remove_action( 'template_redirect', 'redirect_canonical' );
      add_filter( 'request', fn( $vars ) => '/b/' === $_SERVER['REQUEST_URI'] ? array( 'error' => '404' ) : $vars );`,
    );
    await stack.site.purge('all');
    expect((await pageAt(stack, '/b')).title).toBe('Site says B');
  });
});

/** PHP by which an editor keeps the post `$input` out of search engines, and each plugin's style sheet for sitemaps. */
const OTHERS = {
  'wordpress-seo': {
    noindex: `WPSEO_Meta::set_value( 'meta-robots-noindex', '1', $input ); wp_update_post( array( 'ID' => $input ) );`,
    styleSheet: '/main-sitemap.xsl',
  },
  'all-in-one-seo-pack': {
    noindex: `$row = AIOSEO\\Plugin\\Common\\Models\\Post::getPost( $input );
      $row->set( array( 'post_id' => $input, 'robots_default' => false, 'robots_noindex' => true ) ); $row->save();`,
    styleSheet: '/default-sitemap.xsl',
  },
  'wp-seopress': {
    noindex: `update_post_meta( $input, '_seopress_robots_index', 'yes' );`,
    styleSheet: '/sitemaps_xsl.xsl',
  },
};

for (const [slug, { noindex, styleSheet }] of Object.entries(OTHERS)) {
  describePlugin(slug, () => {
    const stack = withStack();
    let ids: Record<string, number>;

    test.beforeAll(async () => {
      // Yoast SEO fills its own tables only on a production site.
      addPlugin(stack.wp, 'live', `add_filter( 'Yoast\\WP\\SEO\\should_index_indexables', '__return_true' );`); // prettier-ignore
      ({ posts: ids } = await loadSite(stack));
      await activatePlugin(stack, slug);
      await visitWordPress(stack.wp, '/');
    });

    test("on a discouraged backend, only an editor's own noindex counts", async () => {
      const paths = ['/', '/a/', '/b/', '/category/news/'];
      const hidden = async () => {
        const pages = await Promise.all(paths.map((path) => pageAt(stack, path)));
        return paths.filter((_, index) => !pages[index]!.isIndexable);
      };
      expect(readPage((await visitWordPress(stack.wp, '/a/')).html).isIndexable).toBe(false);
      expect(await hidden()).toEqual([]);
      expect((await readSitemap(stack)).paths).toContain('/b/');
      await stack.edit(`wp_set_current_user( 1 ); ${noindex}`, ids.b);
      expect(await hidden()).toEqual(['/b/']);
      expect((await readSitemap(stack)).paths).not.toContain('/b/');
    });

    test('titles are its own, and its style sheet for sitemaps is no error', async () => {
      const theirs = readPage((await visitWordPress(stack.wp, '/a/')).html).title;
      expect(theirs.split(' | ')).toContain((await pageAt(stack, '/a/')).title);
      const { status } = await visitWordPress(stack.wp, styleSheet);
      expect((await stack.get(styleSheet)).status).toBe(status);
    });

    test('a correction to one post leaves the others cached', async () => {
      await stack.site.purge('all');
      await stack.get('/a/');
      await stack.edit(
        `wp_set_current_user( 1 ); wp_update_post( array( 'ID' => $input, 'post_content' => 'Corrected' ) );`,
        ids.c,
      );
      expect((await stack.get('/c/')).markup).toContain('Corrected');
      expect((await stack.get('/a/')).cache).toBe('HIT');
    });
  });
}

// For where Yoast SEO itself is absent. This prints the tags of its functional specification, from its keys.
const AS_YOAST_DOCUMENTS = `
  define( 'WPSEO_VERSION', '0' );
  add_filter( 'pre_get_document_title', fn() => esc_html( get_post_meta( get_the_ID(), '_yoast_wpseo_title', true ) ) );
  add_filter( 'wp_robots', fn( $robots ) => $robots + ( get_post_meta( get_the_ID(), '_yoast_wpseo_meta-robots-noindex', true )
    ? array( 'noindex' => true ) : array( 'index' => true, 'max-snippet' => '-1' ) ) );
  add_action( 'wp_head', function () {
    $graph = array( array( '@type' => 'WebPage', '@id' => get_permalink(), 'isPartOf' => array( '@id' => home_url( '/#website' ) ) ) );
    ?>
    <meta name="description" content="<?= esc_attr( get_post_meta( get_the_ID(), '_yoast_wpseo_metadesc', true ) ) ?>" />
    <link rel="canonical" href="<?= get_permalink() ?>" />
    <meta property="og:image" content="https://cdn.example/card.jpg" />
    <meta name="twitter:site" content="@site" />
    <meta name="google-site-verification" content="token" />
    <script type="application/ld+json" class="yoast-schema-graph"><?= wp_json_encode( array( '@graph' => $graph ) ) ?></script>
    <script>window.tracker = 1</script>
    <?php
  }, 1 );`;

test.describe("a plugin that prints Yoast SEO's documented output", () => {
  const stack = withStack();

  test('its tags win, and its noindex choices leave the sitemap', async () => {
    const { posts, terms } = await loadSite(stack);
    addPlugin(stack.wp, 'documented', AS_YOAST_DOCUMENTS);
    await setPostMeta(stack, posts.a, {
      _yoast_wpseo_title: 'Q&A typed',
      _yoast_wpseo_metadesc: AWKWARD,
    });
    await setPostMeta(stack, posts.b, { '_yoast_wpseo_meta-robots-noindex': '1' });

    const { html } = await stack.get('/a/');
    const page = readPage(html);
    expect(page).toMatchObject({
      title: 'Q&A typed',
      canonical: `${stack.site.url}/a/`,
      isIndexable: true,
    });
    expect(
      ['description', 'og:image', 'twitter:site', 'google-site-verification'].map(page.meta),
    ).toEqual([AWKWARD, 'https://cdn.example/card.jpg', '@site', 'token']);
    expect(page.graph).toEqual([
      {
        '@type': 'WebPage',
        '@id': page.canonical,
        isPartOf: { '@id': `${stack.site.url}/#website` },
      },
    ]);
    expect(html).not.toContain('window.tracker');
    expect((await pageAt(stack, '/b/')).isIndexable).toBe(false);

    expect((await readSitemap(stack)).paths).toContain('/tag/misc/');
    await mergeOption(stack, 'wpseo_titles', {
      'noindex-tax-post_tag': true,
      'noindex-author-wpseo': true,
    });
    await mergeOption(stack, 'wpseo_taxonomy_meta', {
      category: { [terms.category!.sport!]: { wpseo_noindex: 'noindex' } },
    });
    expect((await readSitemap(stack)).paths.sort()).toEqual([
      '/',
      '/a/',
      '/c/',
      '/category/news/',
      '/category/uncategorized/',
    ]);
  });
});
