import { sitemapResponse } from '@/lib';
import config from '@/offprint.config';

// With this, Next.js caches every shard as it does pages, not only the index.
export const generateStaticParams = (): { name: string }[] => [{ name: 'index' }];

export async function GET(
  _: Request,
  { params }: RouteContext<'/api/sitemap/[name]'>,
): Promise<Response> {
  return sitemapResponse((await params).name, config.sitemap);
}
