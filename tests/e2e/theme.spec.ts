// design: 'wordpress'. One build serves them all.
import { test } from '@playwright/test';
import { acting } from './acting';
import { forms } from './theme/forms';
import { freshness } from './theme/freshness';
import { layout } from './theme/layout';
import { pages } from './theme/pages';
import { withThemeStack } from './theme/site';
import { templates } from './theme/templates';

test.describe('pages', pages);
test.describe('forms', forms);
test.describe('addresses that act', () => acting(withThemeStack()));
test.describe('templates', templates);
test.describe('freshness', freshness);
test.describe('layout', layout);
