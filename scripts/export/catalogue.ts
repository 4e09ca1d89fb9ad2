import { randomUUID } from 'node:crypto';
import { CatalogueDocument, type CatalogueItemFragment } from '@/graphql/generated/graphql';
import { query } from '../../lib/wordpress/client';
import type { Skipped } from '../../wordpress/local/content/types';
import { SetupError } from '../../wordpress/local/errors';
import { progress } from '../support/report';

const PROGRESS_EVERY = 10;
const WHY_UNSIGNED: Record<string, string> = {
  wrong: 'OFFPRINT_SECRET is unset here, or is not the secret of its plugin',
  expired: "this machine's clock and its own differ by more than five minutes",
  'no-secret': 'its Offprint plugin has no secret yet',
};

/** The WordPress that the configuration now points at. */
export interface Source {
  /** Puts the addresses of the site that the content came from into one of WordPress's answers. */
  restore<Answer>(answer: Answer): Answer;
  /** By ID, the addresses that an export file gives its posts. */
  links: Map<number, string>;
  /** What of an export file could not be loaded. */
  skipped: Skipped[];
}

export const connectedSource: Source = {
  restore: (answer) => answer,
  links: new Map(),
  skipped: [],
};

export interface Catalogue {
  items: CatalogueItemFragment[];
  /** The posts that were not asked for. Known to the owner alone. */
  withheld: CatalogueItemFragment[];
  hiddenTypes: string[];
  /** Why WordPress answered as it would to any visitor, if it did. */
  whyUnsigned?: string;
}

export async function readCatalogue(source: Source, include: string[]): Promise<Catalogue> {
  const catalogue: Catalogue = { items: [], withheld: [], hiddenTypes: [] };
  for (let after: number | null = 0, count = 1; after !== null; count++) {
    const variables: { after: number; run: string } = { after, run: randomUUID() };
    const answer = await query(CatalogueDocument, variables, { signed: true });
    const part = source.restore(answer.offprintCatalogue);
    catalogue.whyUnsigned ??= WHY_UNSIGNED[part.signature];
    if (catalogue.whyUnsigned && include.length > 0) {
      throw new SetupError(
        `--include needs proof that the WordPress is yours, but ${catalogue.whyUnsigned}.`,
      );
    }
    for (const item of part.items) {
      const isWanted = item.restrictions.every((kind) => include.includes(kind));
      const url = source.links.get(item.databaseId) ?? item.url;
      // Links that the temporary WordPress generates use the address that it worked out.
      const formerUrls = url === item.url ? item.formerUrls : [...item.formerUrls, item.url];
      (isWanted ? catalogue.items : catalogue.withheld).push({ ...item, url, formerUrls });
    }
    catalogue.hiddenTypes.push(...part.hiddenTypes);
    after = part.next;
    if (count % PROGRESS_EVERY === 0) progress(`Listed ${catalogue.items.length} posts`);
  }
  return catalogue;
}
