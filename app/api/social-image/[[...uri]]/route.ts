import { socialImageResponse, uriFromSegments } from '@/lib';

// With this, Next.js caches every card as it does pages, not only the site's.
export const generateStaticParams = (): { uri: string[] }[] => [{ uri: [] }];

export async function GET(
  _: Request,
  { params }: RouteContext<'/api/social-image/[[...uri]]'>,
): Promise<Response> {
  return socialImageResponse(uriFromSegments((await params).uri));
}
