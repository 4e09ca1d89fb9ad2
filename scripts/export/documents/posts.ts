import { randomUUID } from 'node:crypto';
import {
  type CatalogueItemFragment as Item,
  DocumentsDocument,
  type ExportedPostFragment as Post,
} from '@/graphql/generated/graphql';
import { query } from '../../../lib/wordpress/client';
import type { Catalogue, Source } from '../catalogue';
import { type ExportFolder, LONGEST_PAUSE_MS, readJson } from '../folder';

/** Starting WordPress takes longer than rendering a post, so each request asks for several. */
const BATCH_SIZE = 10;

/** Reads each post from WordPress once, however often it is asked for, and across interruptions. */
export function createPostReader(
  { items, whyUnsigned }: Catalogue,
  include: string[],
  source: Source,
  folder: ExportFolder,
): (item: Item) => Promise<Post> {
  const ids = items.map(({ databaseId }) => databaseId);
  const positions = new Map(ids.map((id, index) => [id, index]));
  const coming = new Map<number, Promise<Post[]>>();

  async function ask(ids: number[]): Promise<Post[]> {
    const variables = { ids, include, run: randomUUID() };
    const answer = await query(DocumentsDocument, variables, { signed: true });
    return source.restore(answer.offprintDocuments);
  }

  async function fetchPost(id: number): Promise<Post> {
    if (!coming.has(id)) {
      const start = positions.get(id) ?? 0;
      const batch = ids.slice(start, start + BATCH_SIZE);
      const posts = ask(batch).catch(() => []);
      for (const other of batch) coming.set(other, posts);
    }
    const isIt = ({ entry }: Post): boolean => entry.databaseId === id;
    const batched = (await coming.get(id))?.find(isIt);
    coming.delete(id);
    // One post that breaks WordPress must not take nine others with it.
    const post = batched ?? (await ask([id])).find(isIt);
    if (!post) throw new Error('It was withdrawn during the export.');
    return post;
  }

  return async (item) => {
    const make = async (): Promise<string> => JSON.stringify(await fetchPost(item.databaseId));
    const key = JSON.stringify([item, whyUnsigned, include]);
    // A post's content can change while it does not: by a pattern, a plugin or a list of others.
    return readJson(await folder.remember(key, make, LONGEST_PAUSE_MS));
  };
}
