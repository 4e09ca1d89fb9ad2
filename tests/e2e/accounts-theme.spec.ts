import { test } from '@playwright/test';
import { plugins } from './accounts/plugins';
import { readers } from './accounts/readers';

test.describe('with a plugin of our own', () => readers('wordpress'));
test.describe('with real plugins', () => plugins('wordpress'));
