import { test } from '@playwright/test';
import { switchToPlain, withThemeStack } from './theme/site';
const stack = withThemeStack({env:{NODE_OPTIONS:'--require /work/ci/spy.cjs'}});
test('x', async () => {
  await switchToPlain(stack);
  const { posts } = await stack.load({ posts: [{ slug: 'mine', title: 'Mine', type: 'page', content: 'My text', password: 'a' },{ slug: 'other', title: 'Other', type: 'page' }] });
  const a = await stack.get('/mine/'); console.log(a.status);
  console.log(stack.site.log);
});
