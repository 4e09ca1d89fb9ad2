import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { indexEntries, listEntries, type Entry } from './entries';
import { createLinkMover } from './links';
import { menuRow, postRow, type Context } from './rows';
import { inBatches, runStep, type Report, type WordPress } from './steps';
import { indexTerms, loadTerms, termsOf, type TermIndex } from './terms';
import type { Author, LoadOptions, LoadResult, PostRef, SiteContent } from './types';

const OPTIONS_THAT_NAME_POSTS = /^(page_on_front|page_for_posts|site_icon|site_logo)$/;

/** Adds content to a WordPress. What an earlier load added is left as it is. */
export async function loadContent(
  wp: WordPress,
  content: SiteContent,
  { onProgress }: LoadOptions = {},
): Promise<LoadResult> {
  const report: Report = {
    added: { authors: 0, terms: 0, posts: 0, attachments: 0, comments: 0, menuItems: 0 },
    skipped: [],
  };
  const entries = listEntries(content);
  const terms = indexTerms(content);
  const authors = listAuthors(content, entries);
  const options = Object.entries(content.options ?? {});

  const support = join(wp.dataDir, 'wp-content/mu-plugins/offprint-imported-site.php');
  await copyFile(new URL('./imported-site.php', import.meta.url), support);
  const prepared = await runStep<{ authors: number[]; posts: [number, boolean][] }>(
    wp,
    report,
    'prepare',
    {
      options: options.filter(([name]) => !OPTIONS_THAT_NAME_POSTS.test(name)),
      authors,
      ...describeTypes(content, entries, terms),
      posts: entries.map(({ key, post }) => [key, post.id ?? 0]),
    },
  );
  entries.forEach((entry, position) => ([entry.localId, entry.isNew] = prepared.posts[position]!));
  const authorIds = authors.map(({ login }, i) => [login, prepared.authors[i]!] as const);
  const termIds = await loadTerms(wp, report, terms);

  const findEntry = indexEntries(entries);
  const context: Context = {
    findEntry,
    localRef: (ref = 0, type) =>
      findEntry(ref, type)?.localId ?? (content.url && typeof ref === 'number' ? 0 : ref),
    terms,
    authors: new Map(authorIds),
    links: createLinkMover(content.url, wp.url, (id) => findEntry(id)?.localId),
    report,
  };
  await loadEntries(wp, entries, context, onProgress);

  const menus = content.menus ?? [];
  const finished = await runStep<{ menus: number[]; slugs: string[] }>(wp, report, 'finish', {
    menus: menus.map((menu) => menuRow(menu, context)),
    options: options
      .filter(([name]) => OPTIONS_THAT_NAME_POSTS.test(name))
      .map(([name, ref]) => [name, context.localRef(ref as PostRef, 'page')]),
    slugsOf: entries.filter(({ post }) => !post.slug).map(({ localId }) => localId),
  });

  const bySlug = entries
    .map(({ post, localId }) => [post.slug || finished.slugs.shift(), localId] as const)
    .filter(([slug, id]) => slug && id);
  const attachmentCount = content.attachments?.length ?? 0;
  const ownSlugs = new Set(content.posts?.map(({ slug }) => slug));
  const attachmentIds = new Set(entries.slice(0, attachmentCount).map(({ localId }) => localId));
  return {
    posts: Object.fromEntries(
      bySlug.filter(([slug, id]) => !(attachmentIds.has(id) && ownSlugs.has(slug))).reverse(),
    ),
    postIds: entries.slice(attachmentCount).map(({ localId }) => localId),
    terms: termIds,
    authors: Object.fromEntries(authorIds),
    menus: Object.fromEntries(menus.map(({ name }, i) => [name, finished.menus[i]!])),
    ...report,
  };
}

async function loadEntries(
  wp: WordPress,
  entries: Entry[],
  context: Context,
  onProgress: LoadOptions['onProgress'],
): Promise<void> {
  const pending = entries.filter(({ isNew }) => isNew);
  if (pending.length < entries.length) {
    const what = `${entries.length - pending.length} of ${entries.length} posts and attachments`;
    context.report.skipped.push({ what, why: 'already loaded' });
  }
  function* rows(): Generator<object> {
    for (const entry of pending) yield postRow(entry, context);
  }
  let done = 0;
  for (const batch of inBatches(rows())) {
    for (const id of await runStep<number[]>(wp, context.report, 'add_posts', batch)) {
      pending[done++]!.localId = id;
    }
    onProgress?.(done, pending.length);
  }
}

/** The declared authors, and those that only a post names. */
function listAuthors(content: SiteContent, entries: Entry[]): Author[] {
  const authors = new Map(content.authors?.map((author) => [author.login, author]));
  for (const { post } of entries) {
    if (post.author && !authors.has(post.author)) authors.set(post.author, { login: post.author });
  }
  return [...authors.values()];
}

/** Enough about each post type and taxonomy to register those that WordPress does not know. */
function describeTypes(content: SiteContent, entries: Entry[], terms: TermIndex): object {
  const distinct = (names: string[]): string[] => [...new Set(names)];
  const postTypes = distinct(entries.map(({ type }) => type)).map((name) => {
    const hint = content.postTypes?.find((type) => type.name === name);
    const base = hint?.base ?? name;
    const own = entries.filter(({ type }) => type === name);
    return {
      name,
      base,
      public: hint?.public ?? true,
      hierarchical: own.some(({ post }) => post.parent),
      // An archive would hide a page at the same address.
      archive: !entries.some(({ type, post }) => type === 'page' && post.slug === base),
      taxonomies: distinct(own.flatMap(({ post }) => termsOf(post).map(([taxonomy]) => taxonomy))),
    };
  });
  const taxonomies = distinct(terms.all.map(({ taxonomy }) => taxonomy)).map((name) => ({
    name,
    hierarchical: terms.all.some((term) => term.taxonomy === name && term.parent),
    types: postTypes.filter((type) => type.taxonomies.includes(name)).map((type) => type.name),
  }));
  return { postTypes, taxonomies };
}
