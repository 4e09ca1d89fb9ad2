import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { choose } from '@/lib/config/choices';
import { checkMatcher, pageHref, splitOwnList } from '@/lib/routing/own-lists';

const choices = choose({ ownLists: { '/trips/': { level: ['a', 'b'], year: ['2030'] }, '/': {} } });
beforeAll(() => void vi.stubEnv('OFFPRINT_CHOICES', JSON.stringify(choices)));
afterAll(() => void vi.unstubAllEnvs());

test.each([
  ['/about?level=a', { uri: '/about?level=a' }],
  ['/trips?year=2030&level=b', { uri: '/trips', filters: { level: 'b', year: '2030' } }],
  ['/trips/?level=c&year=1999&s=x', { uri: '/trips/?s=x', filters: {} }],
  ['/trips/page/7/?level=a', { uri: '/trips/page/7/', filters: { level: 'a' }, later: { page: 7, firstUri: '/trips/' } }], // prettier-ignore
  ['/page/2', { uri: '/page/2', filters: {}, later: { page: 2, firstUri: '/' } }],
])('%s', (uri, split) => expect(splitOwnList(uri)).toEqual(split));

test.each([
  ['/trips/', 1, '/trips/?level=a'],
  ['/trips/', 3, '/trips/page/3/?level=a'],
  ['/trips', 3, '/trips/page/3?level=a'],
  ['/?post_type=trip', 3, '/?post_type=trip&level=a&paged=3'],
])('page of %s, %d, is %s', (first, page, href) =>
  expect(pageHref(first, page, { level: 'a' })).toBe(href),
);

test('what could not work is refused', () => {
  expect(() => choose({ ownLists: { trips: {} } })).toThrow('Correct "trips"');
  expect(() => choose({ ownLists: { '/trips': { year: [2030 as never] } } })).toThrow('ownLists');
  expect(() => checkMatcher(choices)).toThrow("key: 'level'");
  expect(() => checkMatcher(choose({ ownLists: { '/trips': { year: ['1'] } } }))).not.toThrow();
});
