import path from 'node:path';
import { LOCAL_DIR } from '../paths';

export const ROUTER = path.join(LOCAL_DIR, 'php/router.php');

/** WordPress calls the site, which calls WordPress back, while cron and a browser want a turn. */
export const WORKERS = 8;

export const PHP_INI = {
  // Some plugins open URLs as files, past WordPress's block of outside hosts.
  allow_url_fopen: '0',
  display_errors: '0',
  html_errors: '0',
  log_errors: '1',
  max_execution_time: '300',
  memory_limit: '512M',
  post_max_size: '256M',
  upload_max_filesize: '256M',
  'opcache.enable': '1',
  'opcache.validate_timestamps': '1',
  'opcache.revalidate_freq': '0',
};
