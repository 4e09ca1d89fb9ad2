import type { LocalWordPress } from '../../../wordpress/local';
import { addressesOf } from './addresses';
import { sweep } from './wordpress';
import { askGraphql } from './wpgraphql';

const NEAR_MISSES = ['/no-such-page/', '/page/999/', '/?s=the', '/?p=1', '/graphql', '/?graphql'];
const FEEDS = ['/feed/', '/feed/atom/', '/comments/feed/', '/author/admin/feed/', '/no-such/feed/'];

const addPost = (wp: LocalWordPress, fields: object) =>
  wp.php<number>('return wp_insert_post( $input );', {
    post_title: 'Compared',
    post_content: 'One<!--nextpage-->Two',
    post_status: 'publish',
    ...fields,
  });

async function unlocking(wp: LocalWordPress) {
  const postId = await addPost(wp, { post_password: 'right' });
  return { postId, password: 'right', reader: 'a reader' };
}

/** What to send each of the site's operations with. One that is not listed fails by name. */
export const VARIABLES: Record<string, (wp: LocalWordPress) => Promise<object[]> | object[]> = {
  Site: () => [{}],
  ExampleCounts: () => [{}],
  OffprintEntries: () => [
    {},
    { types: ['page'], orderBy: 'title', first: 3, page: 2 },
    { search: 'the' },
  ],
  OffprintWidgets: () => [{ area: 'offprint-footer' }, { area: 'no-such-area' }],
  OffprintMenu: () => [{ location: 'offprint-primary' }, { location: 'no-such-location' }],
  OffprintReader: () => [{}],
  OffprintReaderRoute: () => [{ uri: '/' }],
  OffprintTerms: () => [{ taxonomy: 'category' }, { taxonomy: 'tag', withEmpty: true }],
  Outline: () => [{ run: '1' }],
  PopularUris: () => [{ first: 1 }, { first: 150 }],
  Destination: () => ['/', ...NEAR_MISSES].map((uri) => ({ uri })),
  Personal: () => [{ uri: '/' }],
  Journal: () => [{ lastSeconds: 86_400 }],
  SearchIndex: () => [{}],
  SearchTitles: () => [{ query: 'the' }, { query: '"<안녕' }],
  Diagnosis: () => [{ run: '1' }],
  LeftOut: () => [{ run: '1' }],
  Sample: () => [{ size: 3 }],
  TestChange: () => [{ run: '1' }],
  TestDelivery: () => [{ run: '1' }],
  Feed: () => FEEDS.map((uri) => ({ uri })),
  Catalogue: () => [0, 1000].map((after) => ({ after, run: '1' })),

  async Documents(wp) {
    const ids = [await addPost(wp, {}), await addPost(wp, { post_status: 'draft' }), 999_999];
    return [[], ['drafts']].map((include) => ({ ids, include, run: '1' }));
  },

  async Route(wp) {
    return [...sweep(wp, await addressesOf(wp)), ...NEAR_MISSES].map((uri) => ({
      uri,
      plugins: [],
    }));
  },

  async Sitemap(wp) {
    const query = '{ offprintSitemap(name: "index") { items { location } } }';
    const { items } = (await askGraphql(wp, { query })).data.offprintSitemap;
    const shards = items.map((item: any) => item.location);
    return ['index', 'no-such-shard', ...shards].map((name) => ({ name }));
  },

  async Preview(wp) {
    // WordPress shows a draft with the time of each request, and a scheduled post with its own.
    const dated = { post_date: '2099-03-01 10:00:00', post_date_gmt: '2099-03-01 10:00:00' };
    const token = await wp.php(
      'return Offprint\\Preview\\Token::issue( "preview", $input, 600, array( "user" => 1 ) );',
      await addPost(wp, { post_status: 'future', post_name: 'not-yet', ...dated }),
    );
    return [
      { token, page: 1 },
      { token, page: 2 },
      { token: 'forged', page: 1 },
    ];
  },

  async Unlock(wp) {
    const right = await unlocking(wp);
    return [right, { ...right, password: 'wrong' }];
  },

  async UnlockedRoute(wp) {
    const variables = await unlocking(wp);
    const query = `query ($postId: Int!, $password: String!, $reader: String!) {
      offprintUnlock(postId: $postId, password: $password, reader: $reader) { pass }
    }`;
    const { pass } = (await askGraphql(wp, { query, variables }, { signed: true })).data
      .offprintUnlock;
    const uri = await wp.php(
      'return wp_make_link_relative( get_permalink( $input ) );',
      variables.postId,
    );
    return [pass, 'forged'].map((pass) => ({ uri, pass }));
  },

  // Refusals only: the second of two accepted comments would be a duplicate.
  async SubmitComment(wp) {
    const author = { name: 'A', email: 'a@example.test', website: '', userAgent: 'test' };
    const comment = { ...author, address: '127.0.0.1', parentId: 0, text: 'Hello' };
    return [
      { ...comment, postId: await addPost(wp, { comment_status: 'closed' }) },
      { ...comment, postId: await addPost(wp, { comment_status: 'open' }), text: '' },
    ];
  },
};
