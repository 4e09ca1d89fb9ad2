import { test } from '@playwright/test';
import { plugins } from './accounts/plugins';
import { readers } from './accounts/readers';

test.describe('with a plugin of our own', () => readers('offprint'));
test.describe('with real plugins', () => plugins('offprint'));
