import { test } from '@playwright/test';
import { commentOutcomes } from './comment-plugins';
import { withStack } from './support/stack';

test.describe('with plugins of our own', () => commentOutcomes(withStack()));
