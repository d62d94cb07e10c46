import { describe, expect, it } from 'vitest';
import { diagnose, shortfall } from '../../src-main/stats/summaries/diagnostics.ts';
import cases from './fixtures/diagnostics.json' with { type: 'json' };

describe('R-hat and ESS', () => {
  it.for(cases)('match R’s posterior package on $name', ({ draws, chains, ...expected }) => {
    const found = diagnose(Float64Array.from(draws), chains);
    for (const key of ['rhat', 'essBulk', 'essTail'] as const) {
      expect(Math.abs(Number(found[key]) - expected[key]), key).toBeLessThan(1e-6);
    }
  });

  it('are null for constant draws, which count as converged', () => {
    const found = diagnose(new Float64Array(400).fill(1), 4);
    expect(found).toEqual({ rhat: null, essBulk: null, essTail: null });
    expect(shortfall(found)).toBeLessThanOrEqual(1);
  });

  it('do not pass chains that are stuck at different values', () => {
    const stuck = new Float64Array(4000).map((_, i) => Math.floor(i / 1000));
    expect(shortfall(diagnose(stuck, 4))).toBeGreaterThan(1);
  });

  it('pass only with R-hat under 1.01 and both ESS at 400 or more', () => {
    const good = { rhat: 1.0099, essBulk: 400, essTail: 400 };
    expect(shortfall(good)).toBeLessThanOrEqual(1);
    for (const change of [{ rhat: 1.01 }, { essBulk: 399 }, { essTail: 399 }]) {
      expect(shortfall({ ...good, ...change })).toBeGreaterThan(1);
    }
  });
});
