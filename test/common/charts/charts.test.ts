import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chainDensities, rankCounts } from '../../../src-common/charts/chains.ts';
import { init } from '../../../src-common/charts/echarts.ts';
import * as charts from '../../../src-common/charts/index.ts';
import { textWidth, wrapped } from '../../../src-common/charts/labels.ts';
import { paddedRange, roundTicks } from '../../../src-common/charts/scale.ts';
import type { ChartBlock, ChartTheme } from '../../../src-common/presentation/blocks.ts';
import { display, fitOfColumns, madeUpFit, madeUpValidation } from '../../support/made-up-results.ts';

function render(block: ChartBlock, width = 640, theme: ChartTheme = 'light') {
  const { option, height } = block.draw(width, theme);
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height });
  chart.setOption(option);
  const svg = chart.renderToSVGString();
  chart.dispose();
  const labels = [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text.replaceAll('\u200b', ''));
  return { svg, labels };
}

const seriesOf = (block: ChartBlock) => [block.draw(640, 'light').option.series ?? []].flat();
const levels = (count: number) => Array.from({ length: count }, (_, index) => (index + 1) / (count + 1));
const trace = { tau: 0.5, parameter: 'age', thinning: 1, autocorrelation: [1, 0.4, -0.1] };

describe('coefficient charts', () => {
  const fit = madeUpFit('y ~ age', [0.1, 0.9], [{ term: 'age', estimates: [1, 3], se: 0.5, sd: 8 }]);

  test('draw the estimates and the least-squares line in the same units', () => {
    const series = seriesOf(charts.quantileCharts(fit, display({ units: 'standardised' }))[0]);
    const lineCalled = (name: string) => series.find((one) => one.type === 'line' && one.name === name)?.data;
    expect(lineCalled('Estimate')).toEqual([
      [0.1, 2],
      [0.9, 6],
    ]);
    expect(lineCalled('Least squares')).toEqual([
      [0.1, 1],
      [0.9, 1],
    ]);
  });

  test('have axes that reach zero and the ends of the intervals', () => {
    const [axis] = [charts.intervalCharts(fit, display())[0].draw(640, 'light').option.xAxis].flat();
    expect(axis?.min).toBeLessThan(0);
    expect(axis?.max).toBeGreaterThan(4);
  });

  test('of 2,000 terms show the strongest 60 and say so', () => {
    const many = fitOfColumns(
      Array.from({ length: 2000 }, (_, index) => `x${index}`),
      levels(3),
    );
    const blocks = charts.quantileCharts(many, display());
    expect(blocks).toHaveLength(5);
    expect(blocks[0].caption).toContain('60 strongest of 2,000');
    expect(render(blocks[4]).labels).toContain('x1999');
    expect(charts.quantileCharts(many, display(), ['x7', 'x8'])).toHaveLength(1);
  });

  test('keep awkward names as text, and leave Object.prototype alone', () => {
    const names = ['__proto__', 'constructor', '{a|b} {c}', '<img src=x>'];
    const awkward = fitOfColumns(names, levels(2));
    for (const [block] of [
      charts.quantileCharts(awkward, display()),
      charts.intervalCharts(awkward, display()),
    ]) {
      expect(render(block).labels).toEqual(
        expect.arrayContaining([...names.slice(0, 3), '&lt;img src=x&gt;']),
      );
      const tips = seriesOf(block).flatMap(({ data }) => data as { name?: string }[]);
      expect(tips.map(({ name }) => name).join()).toContain('{\u200ba|b}');
    }
    expect([Object.keys(Object.prototype), Object.keys(Object)]).toEqual([[], []]);
  });
});

test.each([1, 19])('every chart draws with %i quantiles, narrow or wide, light or dark', (count) => {
  const taus = levels(count);
  const fit = fitOfColumns(['x'], taus);
  const validation = madeUpValidation(
    ['classical', 'composite'].flatMap((method, index) =>
      taus.map((tau) => ({ method, tau, mean: 1 + index })),
    ),
  );
  const curves = taus.map((tau) => ({
    tau,
    points: [0, 1].map((x) => ({ x, estimate: tau, lower: null, upper: null })),
  }));
  const stuck = { ...trace, chains: [[2, 2, 2]] };
  const blocks = [
    ...charts.quantileCharts(fit, display()),
    ...charts.intervalCharts(fit, display()),
    charts.lossChart(validation),
    charts.calibrationChart(validation),
    charts.curveChart({ column: 'x', response: 'y', points: [], curves }),
    charts.curveChart({ column: 'x', response: 'y', levels: ['a', 'b'], points: [{ x: 0, y: 1 }], curves }),
    ...[charts.traceChart, charts.densityChart, charts.rankChart, charts.autocorrelationChart].map((make) =>
      make(stuck),
    ),
    charts.distributionChart(
      { points: [0, 1].map((at) => ({ response: at, density: 1, probability: at })) },
      'y',
    ),
  ];
  for (const block of blocks) {
    for (const { svg, labels } of [render(block, 320, 'dark'), render(block, 1400)]) {
      expect(svg, block.title).not.toMatch(/NaN|Infinity|undefined/);
      expect(labels.length, block.title).toBeGreaterThan(3);
    }
  }
});

test('one wild value does not flatten the fitted curves, and dates are shown as dates', () => {
  const points = Array.from({ length: 50 }, (_, row) => ({
    x: 19_700 + 4 * row,
    y: row === 9 ? 999_999 : row,
  }));
  const block = charts.curveChart({ column: 'day', response: 'y', dates: true, points, curves: [] });
  expect([block.draw(640, 'light').option.yAxis].flat()[0]?.max).toBeLessThan(60);
  expect(block.caption).toContain('1 row lies too far out');
  expect(render(block).labels).toContain('2024-03-18');
});

test('every one of many levels is named', () => {
  const names = Array.from({ length: 24 }, (_, index) => `North-western region ${index}`);
  const curves = [
    { tau: 0.5, points: names.map((_, x) => ({ x, estimate: x, lower: x - 1, upper: x + 1 })) },
  ];
  const block = charts.curveChart({ column: 'region', response: 'y', levels: names, points: [], curves });
  expect(render(block).labels).toEqual(expect.arrayContaining(names));
});

test('ranks expose chains that do not overlap', () => {
  const run = (from: number) => Array.from({ length: 100 }, (_, draw) => from + draw);
  const [low, high] = rankCounts([run(0), run(100)]);
  expect(low).toEqual([...Array(10).fill(10), ...Array(10).fill(0)]);
  expect(high).toEqual(low.toReversed());
});

test('a chain’s density has area 1 and the height of a uniform law', () => {
  const [curve] = chainDensities([Array.from({ length: 1000 }, (_, draw) => draw / 250)]);
  const area = curve.reduce((sum, [, density]) => sum + density * (curve[1][0] - curve[0][0]), 0);
  expect(area).toBeCloseTo(1, 2);
  expect(curve[curve.length / 2][1]).toBeCloseTo(0.25, 3);
});

test('any range gets at least two ticks, inside it and all different', () => {
  const value = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -12, max: 12 }));
  const check = (values: [number, number][], limit: number) => {
    const [min, max] = paddedRange(values.map(([digits, power]) => digits * 10 ** power));
    const ticks = roundTicks([min, max], limit);
    const slack = 1e-6 * (max - min);
    expect(new Set(ticks.map(({ label }) => label)).size).toBe(Math.max(2, ticks.length));
    expect(ticks.every((tick) => tick.value >= min - slack && tick.value <= max + slack)).toBe(true);
  };
  fc.assert(fc.property(fc.array(value, { maxLength: 3 }), fc.integer({ min: 2, max: 10 }), check), {
    seed: 1,
  });
});

test('a long name wraps within its room and keeps the end that tells it apart', () => {
  const label = wrapped(`${'satisfaction with the service '.repeat(6)}item 17`, 150, 2);
  expect(label).toMatch(/^satisfaction with the\n.*….*item 17$/);
  expect(textWidth(label)).toBeLessThanOrEqual(150);
});
