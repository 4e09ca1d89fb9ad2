/** The type of offprint.config.ts. */
export interface OffprintConfig {
  /** Your own pages, to list in the sitemap beside WordPress's: `['/pricing']`. */
  sitemap?: string[];
}
