import { revalidateTag } from 'next/cache';
import { connection } from 'next/server';
import { checkHealth } from '@/lib';

export async function GET(): Promise<Response> {
  await connection();
  const health = await checkHealth((tag) => revalidateTag(tag, { expire: 0 }));
  // Always 200: a load balancer must not drop a site that still serves its pages.
  return Response.json(health, { headers: { 'cache-control': 'no-store' } });
}
