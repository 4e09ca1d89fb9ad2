import { cookies } from 'next/headers';
import { getConfig } from '../../config';
import { cookieBelow } from '../../security/responses';
import { readToken, type Token } from '../../security/token';
import { UNLOCKED } from './paths';

const cookieName = (postId: number): string => `offprint_pass_${postId}`;

export async function keepPass({ postId, text, expires }: Token): Promise<void> {
  (await cookies()).set(cookieName(postId), text, cookieBelow(UNLOCKED, expires));
}

/** All that this reader holds. A browser keeps few enough cookies for one header. */
export async function findPasses(): Promise<string[]> {
  const all = (await cookies()).getAll().filter(({ name }) => name.startsWith('offprint_pass_'));
  return all.flatMap(({ value }) => readToken('pass', value, getConfig().secret)?.text ?? []);
}

/** This reader's proof that they gave the post's password. */
export async function findPass(postId: number): Promise<string | undefined> {
  const text = (await cookies()).get(cookieName(postId))?.value;
  const pass = readToken('pass', text, getConfig().secret);
  return pass?.postId === postId ? pass.text : undefined;
}
