import { acting } from './acting';
import { withStack } from './support/stack';

acting(withStack());
