import type { MetadataRoute } from 'next';
import { getSite, SITEMAP_PATH } from '@/lib';

// Nothing is disallowed: a crawler must fetch a page to see its `noindex`.
export default async function robots(): Promise<MetadataRoute.Robots> {
  const { content } = await getSite();
  return { rules: { userAgent: '*', allow: '/' }, sitemap: content.siteUrl + SITEMAP_PATH };
}
