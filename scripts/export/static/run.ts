import path from 'node:path';
import type { ContentContext } from '../../../lib/content/context';
import type { ExportFolder } from '../folder';
import { Jobs } from '../jobs';
import type { Outline } from './outline';
import type { Settings } from './settings';
import type { Found } from './visit';

/** One static export: what its steps work with, and what they have found so far. */
export class Run {
  /** By address. A page waits in a file, since a large site's would not fit in memory. */
  found = new Map<string, Exclude<Found, { kind: 'page' }> | { kind: 'page'; file: string }>();
  /** By address, a page that links to it. */
  linkedFrom = new Map<string, string>();
  /** WordPress's files that pages show or link to, each with one such page. */
  files = new Map<string, string>();
  /** What pages load from other hosts. */
  foreign = new Set<string>();
  /** By such an address, the path of its copy. */
  copiedImages = new Map<string, string>();
  /** What plugins' styles and scripts seem to load. */
  named = new Set<string>();
  /** The pages that have lost a form. */
  withForms: string[] = [];

  readonly context: ContentContext;
  readonly jobs: Jobs;
  readonly snapshotDir: string;

  constructor(
    readonly settings: Settings,
    readonly folder: ExportFolder,
    readonly outline: Outline,
  ) {
    this.context = outline.site.content;
    this.jobs = new Jobs(settings.skipMissing);
    this.snapshotDir = path.join(folder.workDir, 'snapshot');
  }
}
