import { mkdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { webUrl } from '../../../lib/content/embed-providers';
import { type Move, moveAddresses } from '../../../lib/content/move-addresses';
import { toHref } from '../../../lib/pages/to-view';
import { digest, isSafeName } from '../folder';
import { pluginTreesOf } from '../site/lib/without-forms';
import type { Ask } from './answers';
import { printFeed } from './feeds';
import { adaptTree } from './plugin-files';
import type { Run } from './run';
import { folderOf, targetOf } from './targets';
import { type Found, visit } from './visit';

/** Visits every address in the outline, and every address that those lead to. */
export async function crawl(run: Run, ask: Ask): Promise<void> {
  const { outline, context, snapshotDir } = run;
  const { siteUrl } = context;
  const queue = new Set<string>();

  /** `source` is for messages, in which a page is of more use than a feed or a menu. */
  const noteFrom =
    (source?: string): Move =>
    (address, use) => {
      const target = targetOf(address, use, context);
      const credit = (sources: Map<string, string>, key: string): void => {
        if (source && !sources.get(key)?.startsWith('/')) sources.set(key, source);
      };
      if (target.kind === 'page') {
        credit(run.linkedFrom, target.uri);
        queue.add(target.uri);
      }
      if (target.kind === 'file') credit(run.files, target.path);
      if (target.kind === 'foreign' && use === 'embed' && webUrl(address)) run.foreign.add(address);
      return address;
    };

  async function take(uri: string): Promise<void> {
    const canBeFile = isSafeName(`${folderOf(uri)}index.html`);
    // A long tracking query cannot be a folder's name, but it leads to a page that can.
    const there = canBeFile || uri.includes('?') ? await visit(uri, ask, siteUrl) : undefined;
    const found: Found =
      there && (canBeFile || there.kind === 'redirect') ? there : { kind: 'not-found' };
    const note = noteFrom(found.kind === 'page' ? uri : `the ${found.kind} at ${uri}`);
    if (found.kind === 'page') {
      if (found.hadForm) run.withForms.push(uri);
      const named = pluginTreesOf(found.route).flatMap((tree) => adaptTree(tree, siteUrl));
      for (const name of named) run.named.add(name);
      moveAddresses(found.route, { siteUrl, path: found.route.href }, note);
      const file = path.join(snapshotDir, `${digest(uri)}.json`);
      await writeFile(file, JSON.stringify(found.route));
      run.found.set(uri, { kind: 'page', file });
      return;
    }
    if (found.kind === 'feed') printFeed(found.feed, found.isAtom, { siteUrl, path: '/' }, note);
    if (found.kind === 'redirect') note(found.location, 'link');
    run.found.set(uri, found);
  }

  await rm(snapshotDir, { recursive: true, force: true });
  await mkdir(snapshotDir, { recursive: true });
  noteFrom()('/', 'link');
  moveAddresses(outline.site, { siteUrl, path: '/' }, noteFrom('the header or footer'));
  for (const address of outline.addresses) {
    const href = toHref(address, context);
    if (href) noteFrom()(href, 'link');
  }
  await run.jobs.each('Addresses', queue, String, take);
}
