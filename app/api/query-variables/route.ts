import { getQueryVariables } from '@/lib/wordpress/site';

export async function GET(): Promise<Response> {
  return Response.json(await getQueryVariables());
}
