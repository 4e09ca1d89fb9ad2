import type { OffprintConfig } from '@/lib';

const config: OffprintConfig = {
  ownLists: { '/retreats': { level: ['beginner', 'advanced'] } },
};

export default config;
