import 'server-only';
import type { OperationVariables } from '@apollo/client';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { cacheLife, cacheTag } from 'next/cache';
import { type Copy, findCopy, keepCopy, withdrawAll, withoutWithdrawn } from '../cache/last-good';
import { storage } from '../cache/storage';
import { MAX_AGE_SECONDS } from '../cache/stores/store';
import { ALL, EXPENDABLE, FALLBACK, isDataTag, PASSING } from '../cache/tags';
import { getConfig } from '../config';
import { isBuilding, warn } from '../config/process';
import { query } from './client';
import { isWordPressError } from './errors';
import { outage } from './outage';

interface Operation<Data, Variables> {
  document: TypedDocumentNode<Data, Variables>;
  variables: NoInfer<Variables>;
  /** Tells its last good copy from those of other operations, if the operation's own name may not. */
  name?: string;
}

/** A GraphQL operation, or any other question to WordPress. */
export type Read<Data, Variables> = Rules<Data> &
  (Operation<Data, Variables> | { name: string; ask(): Promise<Data> });

interface Rules<Data> {
  /** Prepares an answer for being kept as a last good copy. */
  mark?(data: Data): Data;
  /** The tags of what the answer shows. */
  tags(data: Data): string[];
  /** Whether strangers can ask for endless answers like this one. */
  isExpendable?(data: Data): boolean;
  /** Whether a last good copy is still worth showing after withdrawn content has left it. */
  isUsable?(cleaned: Data, original: Data): boolean;
  /** Whether the change from the last good answer to this one voids every other copy. */
  closesSite?(data: Data, before: Data): boolean;
  lowPriority?: boolean;
}

const MAX_RACES = 2;
const HALF_A_DAY = 12 * 60 * 60;

/** The shortest life that Next.js allows a static page. */
const BRIEF = { stale: 30, revalidate: 5, expire: 300 };

function nameOf<Data, Variables>(read: Read<Data, Variables>): string {
  if ('ask' in read) return read.name;
  const { document, variables, name: own } = read;
  const operation = document.definitions[0];
  const name = operation && 'name' in operation ? operation.name?.value : '';
  return `${[name, own].filter(Boolean).join('#')} ${JSON.stringify(variables)}`;
}

/** Asks again if a purge overtook the answer, since readers who came after it wait on this read. */
async function ask<Data, Variables extends OperationVariables>(
  read: Read<Data, Variables>,
): Promise<Copy<Data>> {
  const { purgeLog } = storage();
  const options = { lowPriority: read.lowPriority };
  // A copy counts only if the record of withdrawals is older.
  if (getConfig().onVercel) await purgeLog.refresh();
  for (let race = 0; ; race++) {
    const askedAt = Date.now();
    const data = await ('ask' in read ? read.ask() : query(read.document, read.variables, options));
    if (getConfig().onVercel || race === MAX_RACES) return { data, askedAt };
    await purgeLog.refresh();
    if ((await purgeLog.latest([ALL, ...read.tags(data)])) <= askedAt) return { data, askedAt };
  }
}

export async function usableCopy<Data, Variables>(
  read: Read<Data, Variables>,
): Promise<Data | undefined> {
  // A build must not ship old content in silence.
  const copy = isBuilding() ? undefined : await findCopy<Data>(nameOf(read));
  const data = copy && (await withoutWithdrawn(copy, read.tags(copy.data).filter(isDataTag)));
  return copy && data && read.isUsable?.(data, copy.data) !== false ? data : undefined;
}

async function keep<Data, Variables>(read: Read<Data, Variables>, copy: Copy<Data>): Promise<void> {
  const before = read.closesSite && (await findCopy<Data>(nameOf(read)));
  if (before && read.closesSite?.(copy.data, before.data)) await withdrawAll();
  const data = read.mark?.(copy.data) ?? copy.data;
  await keepCopy(nameOf(read), { ...copy, data }, read.isExpendable?.(copy.data) ?? false);
}

function tag<Data, Variables>(read: Read<Data, Variables>, data: Data): void {
  cacheTag(ALL, ...read.tags(data), ...(read.isExpendable?.(data) ? [EXPENDABLE] : []));
}

/** Has the running `'use cache'` function's result made again soon, and as soon as WordPress is back. */
export function keepBriefly(): void {
  outage().usedFallback = true;
  cacheTag(FALLBACK);
  cacheLife(BRIEF);
}

/** After that, no reader gets the old page first, as far as Next.js allows. */
export function keepAtMost(seconds: number): void {
  cacheLife({ stale: 30, revalidate: seconds, expire: Math.max(seconds, BRIEF.expire) });
}

/** Some forms carry a token with a life of its own. */
export const keepHalfADay = (): void => keepAtMost(HALF_A_DAY);

function fallBack<Data, Variables>(read: Read<Data, Variables>, data: Data): Data {
  tag(read, data);
  keepBriefly();
  return data;
}

/**
 * Asks WordPress from inside `'use cache'`, and gives that cache entry its tags and lifetime.
 * If WordPress fails, the answer is the last good one, for a few seconds. With none, it throws.
 */
export async function readWithFallback<Data, Variables extends OperationVariables>(
  read: Read<Data, Variables>,
): Promise<Data> {
  const spare = outage().isHanging() ? await usableCopy(read) : undefined;
  if (spare) return fallBack(read, spare);

  try {
    const answer = await ask(read);
    await keep(read, answer);
    tag(read, answer.data);
    const usual = { stale: 30, revalidate: getConfig().revalidateSeconds, expire: MAX_AGE_SECONDS };
    cacheLife(read.tags(answer.data).includes(PASSING) ? BRIEF : usual);
    return answer.data;
  } catch (error) {
    if (!isWordPressError(error)) throw error;
    if (!read.lowPriority) outage().note(error);
    const data = await usableCopy(read);
    if (!data) throw error;
    warn(`Showing the last good answer to ${nameOf(read)}.`, error);
    return fallBack(read, data);
  }
}
