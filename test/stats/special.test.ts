// The expected figures are R's.
import { describe, expect, it } from 'vitest';
import { criticalValue, logGamma, normalCdf, normalQuantile } from '../../src-main/stats/algebra/special.ts';

function expectValues(compute: (x: number) => number, inputs: number[], expected: number[], digits = 11) {
  inputs.forEach((x, i) => expect(compute(x) / expected[i], `at ${x}`).toBeCloseTo(1, digits));
}

describe('special functions', () => {
  it('log gamma', () => {
    expectValues(
      logGamma,
      [0.01, 0.5, 3.7, 250],
      [4.59947987804202, 0.5723649429247, 1.42807232666539, 1128.523770872991],
    );
  });

  it('the normal distribution, far into its tail', () => {
    expectValues(
      normalCdf,
      [-30, -6, -2.9, -1, 0.3, 4],
      [
        4.90671392714819e-198, 9.86587645037698e-10, 1.86581330038404e-3, 0.158655253931457,
        0.617911422188953, 0.999968328758167,
      ],
    );
    expectValues(
      normalQuantile,
      [1e-12, 0.001, 0.3, 0.975],
      [-7.034483825301132, -3.090232306167813, -0.524400512708041, 1.959963984540054],
    );
  });

  it('critical values of Student’s t', () => {
    expectValues(
      (df) => criticalValue(0.95, df),
      [1, 2, 7, 39, 1000, 5000, Infinity],
      [
        12.70620473617469, 4.30265272974946, 2.36462425159278, 2.02269092003676, 1.96233908082641,
        1.96043855170651, 1.959963984540054,
      ],
      9,
    );
    expectValues((level) => criticalValue(level, 4), [0.99], [4.60409487134999]);
  });
});
