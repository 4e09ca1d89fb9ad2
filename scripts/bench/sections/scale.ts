import { type Figure, interleave, ratio } from '../figure';
import type { Build } from '../next';
import type { Rig } from '../rig';
import { COLD_PAGES, coldPages } from './cold';

const BUILDS = { rounds: 3 };
const [LARGE, SMALL] = ['100,000 posts', '1,000 posts'];

export async function scale(rig: Rig): Promise<Figure[]> {
  const builds = await interleave(BUILDS, {
    large: () => rig.build(100_000),
    small: () => rig.build(1000),
  });
  const cost = (key: keyof Build): Record<string, number[]> => ({
    [LARGE]: builds.large.map((build) => build[key]),
    [SMALL]: builds.small.map((build) => build[key]),
  });

  const [large, small] = [await rig.site(100_000), await rig.site(1000)];
  const firstByte = await interleave(COLD_PAGES, {
    [LARGE]: coldPages(large, large.url),
    [SMALL]: coldPages(small, small.url),
  });
  return [
    ratio('Build time, 100,000 posts to 1,000', 's', cost('seconds'), { atMost: 1.3 }),
    ratio('Build memory, 100,000 posts to 1,000', 'MB', cost('peakMb'), { atMost: 1.3 }),
    ratio('Cold article, 100,000 posts to 1,000', 'ms', firstByte, { atMost: 1.5 }),
  ];
}
