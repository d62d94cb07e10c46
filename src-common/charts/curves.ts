import { formatDate, formatNumber, formatPercent, formatTau } from '../format.ts';
import type { ChartBlock } from '../presentation/blocks.ts';
import { intervalPhrase } from '../presentation/shown.ts';
import type { CaseDistribution } from '../results/joint.ts';
import type { Curves } from '../results/views.ts';
import { counted } from '../wording.ts';
import { dodge } from './coefficients.ts';
import { chart } from './layout.ts';
import { band, dots, line, segments, type Mark, type Point, type Style } from './marks.ts';
import { quantileLook, type Palette } from './palette.ts';
import { evenlySpread } from './scale.ts';
import { estimateTip } from './tips.ts';

/** More bands than this would hide each other. */
const MAX_BANDS = 5;
/** A response this many spans of the middle 90% beyond it would flatten the plot. */
const FAR_OUT = 5;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The points that can share a plot, and a sentence for the caption if some cannot. */
export function withinReach(points: Point[]): { near: Point[]; omission: string } {
  const sorted = points.map(([, y]) => y).sort((a, b) => a - b);
  const trimmed = Math.ceil(0.05 * sorted.length);
  const [low, high] = [sorted[trimmed], sorted[sorted.length - 1 - trimmed]];
  const reach = FAR_OUT * (high - low);
  const near = reach > 0 ? points.filter(([, y]) => y >= low - reach && y <= high + reach) : points;
  const far = points.length - near.length;
  return {
    near,
    omission: far > 0 ? ` ${counted(far, 'row lies', 'rows lie')} too far out to be drawn.` : '',
  };
}

export function dataDots(points: Point[], palette: Palette): Mark {
  const crowded = points.length > 600;
  return dots(
    points.map((at) => ({ at })),
    { colour: palette.muted, size: crowded ? 3 : 4.5, opacity: crowded ? 0.3 : 0.45 },
  );
}

type CurvePoints = Curves['curves'][number]['points'];

export function curveMarks(
  points: CurvePoints,
  style: Style,
  withBand: boolean,
  subject: (x: number) => string,
): Mark[] {
  const { colour, name } = style;
  const tips = evenlySpread(points, 30).map((point) => ({
    at: [point.x, point.estimate] satisfies Point,
    tip: estimateTip(subject(point.x), point),
  }));
  return [
    line(
      points.map(({ x, estimate }) => [x, estimate]),
      { colour, name },
    ),
    ...(withBand ? [band(points, { colour, name })] : []),
    // Unseen, but they give the line its tooltips.
    dots(tips, { colour, name, opacity: 0, size: 14 }),
  ];
}

function levelMarks(points: CurvePoints, style: Style, shift: number, levels: string[]): Mark[] {
  const whiskers = points.flatMap(({ x, lower, upper }): [Point, Point][] =>
    lower === null || upper === null
      ? []
      : [
          [
            [x + shift, lower],
            [x + shift, upper],
          ],
        ],
  );
  const estimates = points.map((point) => ({
    at: [point.x + shift, point.estimate] satisfies Point,
    tip: estimateTip(`${levels[point.x]}, ${style.name}`, point),
  }));
  return [dots(estimates, { ...style, size: 9 }), segments(whiskers, { ...style, size: 2 })];
}

/** The fitted quantiles along one column, over the data. */
export function curveChart({
  column,
  response,
  levels,
  dates,
  group,
  bounds,
  points,
  curves,
}: Curves): ChartBlock {
  const format = dates ? formatDate : undefined;
  // The rows of a category are spread sideways, evenly and the same way each time.
  const spread = (row: number): number => (levels ? 0.6 * (((row * GOLDEN_RATIO) % 1) - 0.5) : 0);
  const { near, omission } = withinReach(points.map(({ x, y }, row) => [x + spread(row), y]));
  const bounded = curves.some((curve) => curve.points.some(({ lower }) => lower !== null));
  const withBands = curves.length <= MAX_BANDS;
  const intervals =
    bounded && (levels || withBands)
      ? ` ${levels ? 'Whiskers' : 'Bands'} are ${bounds ? intervalPhrase([bounds], bounds.level) : 'their intervals'}.`
      : '';
  return chart(
    `Fitted quantiles of ${response} by ${column}`,
    `Grey dots are the data. The fitted quantiles hold any other predictors at their median or commonest level${group === undefined ? '' : `, and describe a new ${group}`}.${intervals}${omission}`,
    (palette, width) => {
      const fitted = curves.flatMap((curve, index) => {
        const style = { ...quantileLook(palette, index, curves.length), name: formatTau(curve.tau) };
        return levels
          ? levelMarks(curve.points, style, 0.7 * dodge(index, curves.length), levels)
          : curveMarks(
              curve.points,
              style,
              withBands,
              (x) => `${column} = ${(format ?? formatNumber)(x)}, ${style.name}`,
            );
      });
      return {
        panels: [
          {
            x: { name: column, categories: levels, format },
            y: { name: response },
            marks: [dataDots(near, palette), ...fitted],
          },
        ],
        height: Math.min(400, 0.42 * width),
        legend: curves.map(({ tau }) => formatTau(tau)),
      };
    },
  );
}

export function distributionChart({ points }: CaseDistribution, response: string): ChartBlock {
  const outline = points.map((point): Point => [point.response, point.density]);
  const cumulative = points.map((point): Point => [point.response, point.probability]);
  const tips = evenlySpread(cumulative, 60).map((at) => ({
    at,
    tip: `${formatPercent(at[1])} at or below ${formatNumber(at[0])}`,
  }));
  return chart(
    `Predicted distribution of ${response}`,
    'The density shows which outcomes are likely for this case. The cumulative curve gives the chance of an outcome at or below each value.',
    ({ series: [colour] }) => ({
      panels: [
        {
          x: { name: response },
          y: { name: 'Density' },
          marks: [
            band(
              outline.map(([x, upper]) => ({ x, lower: 0, upper })),
              { colour },
            ),
            line(outline, { colour }),
          ],
        },
        {
          x: { name: response },
          y: { name: 'Chance at or below', range: [0, 1], format: formatPercent },
          marks: [line(cumulative, { colour }), dots(tips, { colour, opacity: 0, size: 14 })],
        },
      ],
      height: 220,
      minWidth: 280,
    }),
  );
}
