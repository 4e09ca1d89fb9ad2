import { rm } from 'node:fs/promises';
import type { OperationVariables } from '@apollo/client';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { print } from 'graphql';
import { JournalDocument, type JournalQuery } from '@/graphql/generated/graphql';
import { ALL } from '../../../lib/cache/tags';
import { query } from '../../../lib/wordpress/client';
import { progress } from '../../support/report';
import { type ExportFolder, LONGEST_PAUSE_MS, readJson } from '../folder';

/** Asks WordPress, unless an interrupted run did and nothing that the answer shows has changed. */
export type Ask = <Data, Variables extends OperationVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  tagsOf: (data: Data) => string[],
) => Promise<Data>;

interface Start {
  at: number;
  /** The changes that came before it. */
  ids: string[];
}

/** A change is dated from its request's first write, and that request may run for five minutes. */
const OVERLAP_MS = 6 * 60_000;

async function journalSince(time: number): Promise<JournalQuery['offprintJournal']> {
  const lastSeconds = (Date.now() - time) / 1000;
  return (await query(JournalDocument, { lastSeconds })).offprintJournal;
}

async function changedSince({ at, ids }: Start): Promise<string[]> {
  // A little further back than at the start, so that every change seen then is seen again.
  const { changes, isComplete } = await journalSince(at - OVERLAP_MS - 60_000);
  const isSameSite = ids.every((id) => changes.some((change) => change.id === id));
  if (!isComplete || !isSameSite || Date.now() - at > LONGEST_PAUSE_MS) return [ALL];
  return changes
    .filter(({ id }) => !ids.includes(id))
    .flatMap(({ tags, withdrawn }) => [...tags, ...withdrawn]);
}

export async function openAnswers(folder: ExportFolder): Promise<Ask> {
  const now = Date.now();
  const remember = (): Promise<string> =>
    folder.remember('start', async () => {
      const { changes } = await journalSince(now - OVERLAP_MS);
      return JSON.stringify({ at: now, ids: changes.map(({ id }) => id) } satisfies Start);
    });
  const startFile = await remember();
  let start = await readJson<Start>(startFile);
  let changed = new Set(start.at === now ? [] : await changedSince(start));
  if (changed.has(ALL)) {
    await rm(startFile);
    start = await readJson<Start>(await remember());
    changed = new Set();
  }
  if (start.at !== now) progress('Resuming: only what is missing or has changed is fetched');

  return async (document, variables, tagsOf) => {
    const key = JSON.stringify([start.at, print(document), variables]);
    let isFresh = false;
    const fetchAnswer = async (): Promise<string> => {
      isFresh = true;
      return JSON.stringify(await query(document, variables));
    };
    const file = await folder.remember(key, fetchAnswer);
    const data = await readJson<Parameters<typeof tagsOf>[0]>(file);
    if (isFresh || !tagsOf(data).some((tag) => changed.has(tag))) return data;
    await rm(file);
    return readJson(await folder.remember(key, fetchAnswer));
  };
}
