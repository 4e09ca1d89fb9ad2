import { browsing } from './browsing';
import { withStack } from './support/stack';

browsing(withStack(), { isRouted: true });
