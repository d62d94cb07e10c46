import { formatCount, formatFixed, formatTau } from '../format.ts';
import type { ChartBlock } from '../presentation/blocks.ts';
import type { Trace } from '../results/views.ts';
import { chart, type Figure, type Panel } from './layout.ts';
import { boxes, line, type Point } from './marks.ts';
import { seriesLook, type Palette } from './palette.ts';
import { extent } from './scale.ts';

const HEIGHT = 170;
const DENSITY_POINTS = 120;
const RANK_BINS = 20;

const subjectOf = ({ parameter, tau }: Trace): string => `${parameter} at ${formatTau(tau)}`;
const chainName = (chain: number): string => `Chain ${chain + 1}`;

/** A line for each chain, on one pair of axes. */
function overlaid(lines: Point[][], axes: Pick<Panel, 'x' | 'y'>, size: number, palette: Palette): Figure {
  const marks = lines.map((points, chain) =>
    line(points, { colour: seriesLook(palette, chain).colour, name: chainName(chain), size, opacity: 0.8 }),
  );
  const distinct = lines.length <= palette.series.length;
  return {
    panels: [{ ...axes, marks }],
    height: HEIGHT,
    legend: distinct ? lines.map((_, chain) => chainName(chain)) : [],
  };
}

export function traceChart(trace: Trace): ChartBlock {
  const { chains, thinning, parameter } = trace;
  const lines = chains.map((draws) => draws.map((value, draw): Point => [draw * thinning + 1, value]));
  const last = Math.max(2, chains[0].length * thinning);
  return chart(
    `Trace of ${subjectOf(trace)}`,
    `Healthy chains overlap in one level, fuzzy band, with no drift and no long flat stretch.${thinning > 1 ? ` One draw in ${thinning} is shown.` : ''}`,
    (palette) =>
      overlaid(
        lines,
        { x: { name: 'Draw', range: [0, last], format: formatCount }, y: { name: parameter } },
        0.7,
        palette,
      ),
  );
}

/** Gaussian kernel estimates on one grid, with one bandwidth by Silverman's rule. */
export function chainDensities(chains: number[][]): Point[][] {
  const pooled = chains.flat().sort((a, b) => a - b);
  const at = (share: number): number => pooled[Math.round(share * (pooled.length - 1))];
  const spread = (at(0.75) - at(0.25)) / 1.34 || (at(1) - at(0)) / 4 || Math.abs(at(0)) / 100 || 1;
  const bandwidth = 0.9 * spread * chains[0].length ** -0.2;
  const [from, to] = [at(0.002) - 2 * bandwidth, at(0.998) + 2 * bandwidth];
  return chains.map((draws) =>
    Array.from({ length: DENSITY_POINTS }, (_, step): Point => {
      const x = from + (step * (to - from)) / (DENSITY_POINTS - 1);
      const sum = draws.reduce((total, draw) => total + Math.exp(-0.5 * ((x - draw) / bandwidth) ** 2), 0);
      return [x, sum / (draws.length * bandwidth * Math.sqrt(2 * Math.PI))];
    }),
  );
}

export function densityChart(trace: Trace): ChartBlock {
  return chart(
    `Posterior density of ${subjectOf(trace)}`,
    'The values that each chain found plausible. Healthy chains give nearly the same curve.',
    (palette) =>
      overlaid(
        chainDensities(trace.chains),
        { x: { name: trace.parameter }, y: { name: 'Density' } },
        1.6,
        palette,
      ),
  );
}

/** How many of each chain's draws fall in each twentieth of the pooled ranks. Ties share their middle rank. */
export function rankCounts(chains: number[][]): number[][] {
  const pooled = chains.flat().sort((a, b) => a - b);
  const runs = new Map<number, [first: number, last: number]>();
  pooled.forEach((value, rank) => runs.set(value, [runs.get(value)?.[0] ?? rank, rank]));
  return chains.map((draws) => {
    const counts = new Array<number>(RANK_BINS).fill(0);
    for (const value of draws) {
      const [first, last] = runs.get(value) ?? [0, 0];
      counts[Math.floor((RANK_BINS * (first + last + 1)) / (2 * pooled.length))]++;
    }
    return counts;
  });
}

export function rankChart(trace: Trace): ChartBlock {
  return chart(
    `Ranks of ${subjectOf(trace)}`,
    'Where each chain’s draws rank among all draws. Healthy chains give flat bars near the line.',
    (palette) => {
      const counts = rankCounts(trace.chains);
      const [, tallest] = extent(counts.flat());
      const width = 100 / RANK_BINS;
      const panels = counts.map((own, chain): Panel => ({
        title: chainName(chain),
        x: { name: 'Rank (%)', range: [0, 100] },
        y: { name: 'Draws', range: [0, 1.05 * tallest], reference: trace.chains[0].length / RANK_BINS },
        marks: [
          boxes(
            own.map((count, bin) => ({
              points: [
                [(bin + 0.06) * width, 0],
                [(bin + 0.94) * width, count],
              ],
            })),
            { colour: seriesLook(palette, chain).colour, opacity: 0.7 },
          ),
        ],
      }));
      return { panels, height: 90, minWidth: 150 };
    },
  );
}

export function autocorrelationChart(trace: Trace): ChartBlock {
  const { autocorrelation } = trace;
  const bars = autocorrelation.map((value, lag) => ({
    points: [
      [lag - 0.35, 0],
      [lag + 0.35, value],
    ] satisfies [Point, Point],
    tip: `Lag ${lag}\n${formatFixed(value, 2)}`,
  }));
  return chart(
    `Autocorrelation of ${subjectOf(trace)}`,
    'How much a draw resembles those before it. Bars that fall quickly to zero mean efficient sampling; a slow fall means that more draws are needed.',
    ({ series: [colour] }) => ({
      panels: [
        {
          x: { name: 'Lag (draws apart)', range: [-0.9, Math.max(9, autocorrelation.length)] },
          y: { name: 'Autocorrelation', range: [Math.min(0, ...autocorrelation) - 0.05, 1.05], reference: 0 },
          marks: [boxes(bars, { colour })],
        },
      ],
      height: HEIGHT,
    }),
  );
}
