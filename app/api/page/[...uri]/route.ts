// With design: 'wordpress', a page's URL leads here.
import { getPopularThemePages, themeResponse } from '@/lib';

export const generateStaticParams = getPopularThemePages;

export async function GET(
  _: Request,
  { params }: RouteContext<'/api/page/[...uri]'>,
): Promise<Response> {
  return themeResponse((await params).uri);
}
