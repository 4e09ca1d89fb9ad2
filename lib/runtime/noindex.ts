// OFFPRINT_NOINDEX on a Node server, which may have it although its build did not, or the reverse.
import { buildKey, storage } from '../cache/storage';
import { ALL } from '../cache/tags';
import { getConfig } from '../config';
import { beforeEachRequest } from '../next/server';

export async function applyNoindex(): Promise<void> {
  const { noindex } = getConfig();
  if (noindex) beforeEachRequest(({ response }) => response.setHeader('x-robots-tag', 'noindex'));
  if (process.env.NODE_ENV !== 'production') return;
  const { notes, purgeLog } = storage();
  const key = buildKey('note', 'noindex');
  const cachedWith = (await notes.get<{ noindex: boolean }>(key))?.noindex;
  if (noindex === (cachedWith ?? process.env.OFFPRINT_BUILT_NOINDEX === 'true')) return;
  await purgeLog.record([ALL]);
  await notes.set(key, { noindex });
}
