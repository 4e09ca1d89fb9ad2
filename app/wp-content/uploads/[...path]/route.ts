import { getConfig, getSite, serveUpload, uploadSources } from '@/lib';

export async function GET(request: Request): Promise<Response> {
  const { content } = await getSite();
  return serveUpload(request, uploadSources(getConfig(), content));
}

export const HEAD = GET;
