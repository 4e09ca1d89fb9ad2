import { test } from '@playwright/test';
import { model } from './accounts/model';
import { plugins } from './accounts/plugins';
import { readers } from './accounts/readers';

test.describe('with a plugin of our own', () => readers('wordpress'));
test.describe('behind Varnish', () => model('wordpress'));
test.describe('with real plugins', () => plugins('wordpress'));
