/** One row of the report. */
export interface Figure {
  name: string;
  measured: string;
  /** Both are absent from a figure that is only for comparison. */
  target?: string;
  isMet?: boolean;
  /** The two sides of a ratio, for the chart. */
  bars?: { unit: string; values: Record<string, Spread> };
}

/** A median, and the quartiles around it. */
export interface Spread {
  median: number;
  low: number;
  high: number;
}

export function spreadOf(samples: number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  const quantile = (share: number): number => {
    const place = (sorted.length - 1) * share;
    const [below = NaN, above = below] = sorted.slice(Math.floor(place));
    return below + (above - below) * (place % 1);
  };
  return { median: quantile(0.5), low: quantile(0.25), high: quantile(0.75) };
}

export const round = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: value < 1000 ? 3 : 4 });

export const show = ({ median, low, high }: Spread): string =>
  `${round(median)} (${round(low)}–${round(high)})`;

/** Takes turns, in an order that rotates, so that a drift of the machine hits all sides alike. */
export async function interleave<Name extends string, Sample>(
  { rounds, warmUp = 0 }: { rounds: number; warmUp?: number },
  sides: Record<Name, (round: number) => Promise<Sample>>,
): Promise<Record<Name, Sample[]>> {
  if (warmUp > 0) await interleave({ rounds: warmUp }, sides);
  const names = Object.keys(sides) as Name[];
  const samples = Object.fromEntries(names.map((name) => [name, [] as Sample[]]));
  for (let turn = 0; turn < rounds; turn++) {
    const first = turn % names.length;
    for (const name of [...names.slice(first), ...names.slice(0, first)]) {
      samples[name]?.push(await sides[name](turn));
    }
  }
  return samples as Record<Name, Sample[]>;
}

type Bound = { atLeast: number } | { atMost: number };

/** The ratio of the first side's median to the second's. */
export function ratio(
  name: string,
  unit: string,
  sides: Record<string, number[]>,
  bound: Bound,
): Figure {
  const spreads = Object.entries(sides).map(([label, all]) => [label, spreadOf(all)] as const);
  const [ours = NaN, theirs = NaN] = spreads.map(([, { median }]) => median);
  if (!(ours > 0 && theirs > 0)) throw new Error(`${name}: one side measured nothing.`);
  const times = ours / theirs;
  return {
    name,
    target: 'atLeast' in bound ? `at least ${bound.atLeast}×` : `at most ${bound.atMost}×`,
    measured: `**${round(times)}×**: ${spreads.map(([, side]) => show(side)).join(' to ')} ${unit}`,
    isMet: 'atLeast' in bound ? times >= bound.atLeast : times <= bound.atMost,
    bars: { unit, values: Object.fromEntries(spreads) },
  };
}
