import { test } from '@playwright/test';
import { model } from './accounts/model';
import { plugins } from './accounts/plugins';
import { readers } from './accounts/readers';

test.describe('with a plugin of our own', () => readers('offprint'));
test.describe('behind Varnish', () => model('offprint'));
test.describe('with real plugins', () => plugins('offprint'));
