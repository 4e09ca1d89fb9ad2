import { withOffprint } from './lib/runtime/next-config';

// This file is yours: add rewrites, redirects, headers or any other option of Next.js.
export default withOffprint({});
