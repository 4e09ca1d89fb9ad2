import { setTimeout as sleep } from 'node:timers/promises';
import { AS_BROWSER } from './load';

const PATIENCE_MS = 120_000;

/** The front page and those that follow it. */
export const listPages = (count: number): string[] =>
  Array.from({ length: count }, (_, page) => (page ? `/page/${page + 1}/` : '/'));

export async function pageAt(url: string): Promise<string> {
  const response = await fetch(url, { redirect: 'manual', headers: AS_BROWSER });
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}.`);
  return response.text();
}

/** Milliseconds until the first byte of the body. */
export async function timeToFirstByte(url: string): Promise<number> {
  const start = performance.now();
  const response = await fetch(url, { redirect: 'manual', headers: AS_BROWSER });
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}.`);
  let first: number | undefined;
  await response.body?.pipeTo(
    new WritableStream({ write: () => void (first ??= performance.now()) }),
  );
  return (first ?? NaN) - start;
}

export async function until(
  what: string,
  isSo: () => Promise<boolean>,
  everyMs = 10,
): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await sleep(everyMs);
  }
}
