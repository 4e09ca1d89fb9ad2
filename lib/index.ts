// The engine's entry point for server components and route handlers. See docs/data-fetching.md.
export * from './client';
export { prepareFragment, toPlainText } from './content';
export {
  type Entries,
  type EntriesOptions,
  type FieldFilter,
  type FullEntry,
  getEntries,
  getEntry,
  getMenu,
  getWidgets,
} from './features/data-fetching/entries';
export {
  type FieldLink,
  type ImageField,
  type LinkField,
  toContent,
  toImage,
  toLink,
  toLinks,
} from './features/data-fetching/fields';
export {
  type CountedTerm,
  getAdjacent,
  getPageOfEntries,
  getRelated,
  getTerms,
} from './features/data-fetching/lists';
export { getSite, query } from './features/data-fetching/reads';
export { getReader } from './features/accounts/reader';
export type { OffprintConfig } from './config/site-config';
export { isWordPressError } from './wordpress/errors';

// For the routes that come with Offprint.
export { maintenanceResponse } from './features/maintenance';
export { feedResponse } from './features/feeds';
export { getFileContext } from './features/media/context';
export { fileResponse, uploadResponse } from './features/media/files';
export { uploadSources } from './features/media/sources';
export { serveUpload } from './features/media/uploads';
export { getUnlockedPage } from './features/password/page';
export { hasPass, unlock } from './features/password/unlock';
export { getPreview, reopenHref } from './features/preview/page';
export { enterPreview, leavePreview } from './features/preview/session';
export { answerResponse } from './features/root-files';
export { forward } from './features/forms/forward';
export { segmentsFromUri, uriFromSegments } from './routing/uri';
export { getConfig } from './config';
export { getTitleIndex, searchTitles } from './features/search/titles';
export { getRobots } from './features/seo/get-robots';
export { iconResponse } from './features/seo/icon';
export { metadataFor } from './features/seo/metadata';
export { socialImageResponse } from './features/seo/social-image';
export { SITEMAP_PATH, sitemapResponse } from './features/sitemaps';
export { receiveWebhook } from './revalidation/receive';
export { checkHealth } from './revalidation/health';
export { getPage } from './pages/page';
export { getPopularThemePages, getPopularUris } from './features/prerendering/popular';
export { themeResponse } from './features/theme/page';
export { OwnPagePlugins } from './features/components/own-page-plugins';
export { ThemeDocument } from './features/theme/document';
export { usesTheme } from './config/choices';
export { getQueryVariables } from './pages/site';
export { getStamp } from './revalidation/stamp';
