import type { NextRequest } from 'next/server';
import { isWordPressError, MAX_SEARCH_LENGTH, searchTitles } from '@/lib';

const answer = (body: unknown, status = 200): Response =>
  Response.json(body, { status, headers: { 'cache-control': 'no-store' } });

export async function GET(request: NextRequest): Promise<Response> {
  const text = request.nextUrl.searchParams.get('q')?.trim() ?? '';
  if (text.length > MAX_SEARCH_LENGTH) {
    return answer({ error: `A search may have ${MAX_SEARCH_LENGTH} characters.` }, 414);
  }
  try {
    return answer(text ? await searchTitles(text) : []);
  } catch (error) {
    if (!isWordPressError(error)) throw error;
    return answer({ error: `Search is unavailable (${error.fault}).` }, 503);
  }
}
