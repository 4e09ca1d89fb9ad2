/** The addresses that turn WordPress's links into public ones. */
export interface ContentContext {
  /** WordPress's `home_url`. */
  homeUrl: string;
  /** WordPress's `site_url`. */
  wordpressUrl: string;
  /** The `baseurl` of `wp_upload_dir`, which may be on a CDN. */
  uploadsUrl: string;
  /** The public site. */
  siteUrl: string;
  /** The public path of the page that shows the content. */
  path?: string;
  /** Hosts that may be framed, beside the built-in providers. */
  embedHosts?: string[];
  /** A CDN that mirrors the uploads folder without WordPress's `uploadsUrl` saying so. */
  mediaUrl?: string;
  /** Whether readers log in on the site. */
  hasAccounts?: boolean;
}
