import { test } from '@playwright/test';
import { withStack } from './support/stack';
import { hasThemeData } from './support/wordpress';
import { testConformance } from './theme-data/conformance';
import { testContent } from './theme-data/content';
import { testCrawl } from './theme-data/crawl';

// What a newcomer's `npm test` sweeps, since a fresh clone has no theme test data.
test.skip(!hasThemeData, 'theme-data.spec.ts sweeps the demo.');

const stack = withStack({ preset: 'demo', env: { OFFPRINT_TIMEOUT_SECONDS: '40' } });

test.describe('content', () => testContent(stack));
test.describe('crawl', () => testCrawl(stack));
test.describe('conformance', () => testConformance(stack));
