import { getChoices } from '../../lib/config/choices';
import { isPassedThrough, UNCACHED } from '../../lib/routing/paths';
import { isSameUri, isSearch, pathOf } from '../../lib/routing/uri';
import { reasonOf } from '../doctor/faults';
import type { Loss } from './causes';
import { type Page, type Place, readPage, toAddress, wordsIn } from './page';
import type { Answer, Sides } from './sides';

type Found = Omit<Loss, 'uri'>;

const PARTS = ['words', 'images', 'links', 'forms'] as const;
/** So that a site with thousands of images is not asked for them all. */
const MAX_FILES = 500;
/** How often a page is read again. After 32, a pick of three in four passes for a loss once in 10,000 times. The site's own design has true losses on every page. */
const ROUNDS = { wordpress: { steady: 2, varying: 32 }, offprint: { steady: 1, varying: 8 } };

const FOR_SEARCH_ENGINES = /^(?:robots|canonical|title|description|structured-data)\b/;
const PLUGIN_FILE = /\/wp-content\/plugins\/([\w.-]+)\/[^\s"'<>]+\.(?:css|m?js)\b/g;

/** A plugin that closes the site prints its page there too. */
const isNoFeed = (uri: string, { status, text }: Answer): boolean =>
  /\/feed\/?$|[?&]feed=/.test(uri) && status === 200 && !/<(?:rss|feed|rdf:RDF)\b/.test(text);

/** The site refuses to prefetch what it knows to act. */
const isRefusedPrefetch = ({ status, location }: Answer): boolean =>
  status === 503 || Boolean(location?.startsWith(UNCACHED));

const pluginsIn = ({ text }: Answer): string[] =>
  [...text.matchAll(PLUGIN_FILE)].map(([, slug]) => slug!);

/** The site has other numbers for the same thing: see docs/plugin-pages.md. */
function meaningOf({ status, location }: Answer): string {
  if (status === 503 || location?.startsWith('/~maintenance')) return 'maintenance';
  if (location && status >= 300 && status < 400)
    return [301, 308].includes(status) ? 'a permanent redirect' : 'a temporary redirect';
  return status >= 400 && status < 500 && status !== 429 ? 'not found' : `HTTP ${status}`;
}

function causeOf(part: (typeof PARTS)[number], place: Place): string {
  if (place === 'content') return part;
  return place === 'footer' ? 'plugins' : 'theme';
}

function differences(theirs: Page, ours: Page): Found[] {
  const found: Found[] = [];
  const add = (cause: string, what: string): number => found.push({ cause, what });
  const titleWords = wordsIn(ours.title);
  if (wordsIn(theirs.title).some((word) => !titleWords.includes(word)))
    add('title', `"${theirs.title}" became "${ours.title}"`);
  if (
    theirs.description &&
    String(wordsIn(theirs.description)) !== String(wordsIn(ours.description))
  )
    add('description', `"${theirs.description}"`);
  if (theirs.canonical && theirs.canonical !== ours.canonical)
    add('canonical', `${theirs.canonical} became ${ours.canonical || 'none'}`);
  if (theirs.isIndexable !== ours.isIndexable)
    add('robots', ours.isIndexable ? 'noindex is gone' : 'noindex is new');
  for (const type of theirs.dataTypes)
    if (!ours.dataTypes.has(type)) add(`structured-data:${type}`, type);
  for (const host of theirs.scriptHosts)
    if (!ours.scriptHosts.has(host)) add(`script:${host}`, host);
  // The same script may have other IDs on each side.
  const shapeOf = (code: string): string => code.replace(/[\da-f]*\d[\da-f]*/g, '').slice(0, 16);
  const shapes = [...ours.scripts.keys()].map(shapeOf);
  for (const [code, place] of theirs.scripts)
    if (place === 'content' && !shapes.includes(shapeOf(code))) add('scripts', code);
  for (const part of PARTS) {
    for (const [item, place] of theirs[part]) {
      if (!ours[part].has(item))
        add(causeOf(part, place), part === 'forms' ? `a form (${item})` : item);
    }
  }
  return found;
}

/** Compares one URL after another, and asks about nothing twice. */
export class Comparison {
  /** Those that do something for each reader, and so are only prefetched from the site. */
  readonly acting: string[] = [];
  /** The compared URLs and their links that have a query, each with a page that has it. */
  readonly queries = new Map<string, string>();
  /** Those whose files WordPress loads, each with a page that does. */
  private readonly theirPlugins = new Map<string, string>();
  private readonly ourPlugins = new Set<string>();
  private readonly confirmed = new Set<string>();
  private readonly files = new Map<string, Promise<boolean>>();

  constructor(private readonly sides: Sides) {}

  async at(listed: string): Promise<Loss[]> {
    let uri = listed;
    try {
      let theirs;
      [uri, theirs] = await this.inOwnSpelling(listed);
      if (isNoFeed(uri, theirs)) return [];
      if (uri.includes('?')) this.queries.set(uri, uri);
      const acts = theirs.headers.has('x-offprint-acts');
      const found = await (acts ? this.checkActing(uri) : this.compare(uri, theirs));
      return found.map((each) => ({ ...each, uri }));
    } catch (error) {
      return [{ cause: 'failed', uri, what: reasonOf(error) }];
    }
  }

  /** Only over all pages, since the site loads a plugin's files where they are needed. */
  missingPlugins(): Loss[] {
    return [...this.theirPlugins]
      .filter(([slug]) => !this.ourPlugins.has(slug))
      .map(([slug, uri]) => ({
        cause: `plugins:${slug}`,
        uri,
        what: 'its styles and scripts, on every page',
      }));
  }

  private address = (written: string, uri: string): string => toAddress(written, uri, this.sides);

  private async checkActing(uri: string): Promise<Found[]> {
    const isPassed = isPassedThrough(pathOf(uri), getChoices().passThrough);
    const ours = isPassed ? undefined : await this.sides.site(uri);
    // Any file counts as acting, and the site has its own feeds, sitemaps and robots.txt.
    if (ours?.status === 200 && !ours.type.startsWith('text/html')) return [];
    this.acting.push(uri);
    return !ours || isRefusedPrefetch(ours)
      ? []
      : [{ cause: 'status', what: `a URL that acts became ${meaningOf(ours)}` }];
  }

  /** An analytics export may have lost the trailing slash. */
  private async inOwnSpelling(uri: string): Promise<[string, Answer]> {
    const answer = await this.sides.wordpress(uri);
    const isRespelt = answer.location && isSameUri(this.address(answer.location, uri), uri);
    if (!isRespelt && answer.status !== 404) return [uri, answer];
    const path = pathOf(uri);
    const other = (path.endsWith('/') ? path.slice(0, -1) : `${path}/`) + uri.slice(path.length);
    const again = other.startsWith('/') ? await this.sides.wordpress(other) : answer;
    return again.status === 404 ? [uri, answer] : [other, again];
  }

  private async compare(uri: string, theirs: Answer): Promise<Found[]> {
    const ours = await this.sides.site(uri);
    // A plugin may write for one request and not for the next.
    if (theirs.location && isRefusedPrefetch(ours)) return this.checkActing(uri);
    const [was, is] = [meaningOf(theirs), meaningOf(ours)];
    if (was !== is)
      return [{ cause: theirs.location ? 'redirect' : 'status', what: `${was} became ${is}` }];
    if (theirs.location && ours.location) {
      const [from, to] = [theirs.location, ours.location].map((each) => this.address(each, uri));
      return from === to
        ? []
        : [{ cause: 'redirect', what: `it led to ${from}, and leads to ${to}` }];
    }
    if (was === 'maintenance' || !theirs.type.startsWith('text/html')) return [];

    const page = readPage(ours, uri, this.sides);
    const original = readPage(theirs, uri, this.sides);
    for (const link of original.queries) this.queries.set(link, uri);
    for (const slug of pluginsIn(theirs)) this.theirPlugins.set(slug, uri);
    for (const slug of pluginsIn(ours)) this.ourPlugins.add(slug);
    // Search engines index no search and no missing page, whatever it tells them.
    const isIndexed = theirs.status === 200 && !isSearch(uri);
    const found = differences(original, page).filter(
      ({ cause }) => isIndexed || !FOR_SEARCH_ENGINES.test(cause),
    );
    return [...(await this.confirm(uri, found, original, page)), ...(await this.brokenFiles(page))];
  }

  /** What WordPress picks at random, such as related posts, is no loss. */
  private async confirm(uri: string, found: Found[], theirs: Page, ours: Page): Promise<Found[]> {
    const keyOf = ({ cause, what }: Found): string => `${cause} ${what}`;
    if (found.every((each) => this.confirmed.has(keyOf(each)))) return found;
    const inOrder = (page: Page): string => PARTS.map((part) => [...page[part].keys()]).join();
    let kept = found;
    const { steady, varying } = ROUNDS[getChoices().design];
    let rounds = steady;
    for (let round = 0; round < rounds && kept.length > 0; round++) {
      const again = readPage(await this.sides.wordpress(uri), uri, this.sides);
      const stable = new Set(differences(again, ours).map(keyOf));
      kept = kept.filter((each) => stable.has(keyOf(each)));
      if (inOrder(again) !== inOrder(theirs)) rounds = varying;
    }
    for (const each of kept) this.confirmed.add(keyOf(each));
    return kept;
  }

  private async brokenFiles({ files }: Page): Promise<Found[]> {
    const broken: Found[] = [];
    for (const file of files) {
      if (!this.files.has(file) && this.files.size < MAX_FILES)
        this.files.set(file, this.isBroken(file));
      if (await this.files.get(file)) broken.push({ cause: 'files', what: file });
    }
    return broken;
  }

  private async isBroken(file: string): Promise<boolean> {
    const first = await this.sides.site(file);
    // As for a doubled slash.
    const { status } = first.location
      ? await this.sides.site(this.address(first.location, file))
      : first;
    return status !== 200 && (await this.sides.hasFile(file));
  }
}
