import { segmentsFromUri } from '../routing/uri';

/** Where a page that is closed for maintenance sends its readers. */
export const maintenanceHref = (uri: string): string =>
  ['/~maintenance', ...segmentsFromUri(uri).map(encodeURIComponent)].join('/');
