import { revalidateTag } from 'next/cache';
import { receiveWebhook } from '@/lib';

export function POST(request: Request): Promise<Response> {
  return receiveWebhook(request, (tag) => revalidateTag(tag, { expire: 0 }));
}

export const PUT = POST;
