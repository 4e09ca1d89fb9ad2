import sharp from 'sharp';
import type { SiteContent } from '../../wordpress/local/content/types';

export const picture = (background: string, width = 1200) =>
  sharp({ create: { width, height: width / 2, channels: 3, background } })
    .png()
    .toBuffer();

export const FORMULA = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>';

/** Files by their path in wp-content. Two have the same name. */
export const files = async () => ({
  'uploads/2023/01/photo.png': await picture('red'),
  'uploads/2024/02/photo.png': await picture('blue'),
  'uploads/2024/02/Été, 100% & co.png': await picture('green', 300),
  'uploads/2024/02/backdrop.png': await picture('grey', 100),
  'uploads/2024/02/tides.pdf': '%PDF-1.4 tides',
  'uploads/2024/02/secret.pdf': '%PDF-1.4 zebrafish',
  'uploads/2024/02/withdrawn.pdf': '%PDF-1.4 marzipan',
  'ql-cache/quicklatex.com-1_l3.svg': FORMULA,
});

const block = (name: string, attributes: object, inner?: string) =>
  `<!-- wp:${name} ${JSON.stringify(attributes)} ${inner ? `-->${inner}<!-- /wp:${name} ` : '/'}-->`;

const QUERY = block(
  'query',
  { queryId: 7, query: { perPage: 4, postType: 'post', inherit: false } },
  `<div class="wp-block-query">${block('post-template', { a: 1 }, block('post-title', { isLink: true }))}
  ${block('query-pagination', { a: 1 }, block('query-pagination-next', { label: 'Older' }))}</div>`,
);

export async function content(wp: string, formulaHost: string): Promise<SiteContent> {
  const uploads = `${wp}/wp-content/uploads`;
  const post = (slug: string, title: string, day: number, text: string, more = {}) => ({
    slug,
    title,
    date: `2024-03-0${day}`,
    content: text,
    ...more,
  });
  return {
    options: { blogname: 'Q&A: it’s 5 < 6', posts_per_page: 4 },
    attachments: [{ slug: 'cover', file: { name: 'cover.png', bytes: await picture('gold') } }],
    posts: [
      post(
        'pictures',
        'Pictures',
        9,
        `<img alt="red" width="600" height="300" src="${uploads}/2023/01/photo.png">
        <img alt="blue" width="600" height="300" src="${uploads}/2024/02/photo.png?ver=2">
        <img alt="green" src="${uploads}/2024/02/${encodeURIComponent('Été, 100% & co.png')}">
        <img alt="formula" class="ql-img-inline-formula" src="${wp}/wp-content/ql-cache/quicklatex.com-1_l3.svg">
        <img alt="remote formula" class="latex" src="${formulaHost}/latex.php?latex=x%5E2">
        <div style="background-image: url(${uploads}/2024/02/backdrop.png)">Backdrop</div>
        <a href="${uploads}/2024/02/tides.pdf#page=2">Tide table</a>`,
        { featuredImage: 'cover', categories: ['News'] },
      ),
      post(
        'links',
        'Links',
        8,
        `<a href="${wp}/first-name/#top">Old slug</a> <a href="/?name=pictures">Query</a>
        <a href="/files/report.pdf">Report</a> <a href="/long/?utm_content=${'x'.repeat(200)}">Tracked</a>
        <a href="../long/2">Relative</a> <a href="${wp}/feed/">Feed</a>
        <form method="post" action="/contact/"><input name="message"></form>
        ${block('search', { label: 'Look', buttonText: 'Go' })}
        ${block('categories', { displayAsDropdown: true })}`,
        { comments: [{ author: 'Reader', content: 'A remark' }], commentStatus: 'open' },
      ),
      post('first-name', 'Renamed', 7, 'It has moved.'),
      post('long', 'Long', 6, 'First part.<!--nextpage-->The Œnophile’s crème brûlée.'),
      post('안녕', '안녕', 5, '반갑습니다'),
      post('locked', 'Locked', 4, `zebrafish <a href="${uploads}/2024/02/secret.pdf">File</a>`, {
        password: 'open sesame',
        excerpt: 'zebrafish',
        comments: [{ author: 'Reader', content: 'zebrafish' }],
      }),
      post('withdrawn', 'Marzipan', 3, `<a href="${uploads}/2024/02/withdrawn.pdf">marzipan</a>`),
      post('draft', 'Zebrafish', 2, 'zebrafish', { status: 'draft' }),
      post('private', 'Zebrafish', 2, 'zebrafish', { status: 'private' }),
      post('unlinked', 'Unlinked', 1, 'Nothing links here.', { type: 'page' }),
      post('index', 'Index', 1, QUERY, { type: 'page' }),
    ],
    menus: [
      {
        name: 'Main',
        location: 'offprint-primary',
        items: [{ post: 'index' }, { title: 'Find', url: `${wp}/?s=` }],
      },
    ],
  };
}
