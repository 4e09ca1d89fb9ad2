import { feedResponse, uriFromSegments } from '@/lib';

// With this, Next.js caches every feed as it does pages, not only the one named here.
export const generateStaticParams = (): { uri: string[] }[] => [{ uri: ['feed'] }];

export async function GET(
  _: Request,
  { params }: RouteContext<'/api/feed/[...uri]'>,
): Promise<Response> {
  return feedResponse(uriFromSegments((await params).uri));
}
