import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const NEXT = require.resolve('next/dist/bin/next');

const { scripts } = require('../../package.json') as { scripts: { start: string } };

/** The flags that `npm start` gives Node. docs/deploying.md says why. */
export const SERVER_FLAGS: string[] = scripts.start.match(/--\S+/g) ?? [];
