import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { validationSpecSchema } from '../../../src-common/analysis.ts';
import type { Loss } from '../../../src-common/results/validation.ts';
import type { Study } from '../study.ts';
import { crossValidate } from '../support/cross-validate.ts';
import { methodCalled } from '../support/fit.ts';
import { markdownTable } from '../support/markdown.ts';
import { meanOf, ratioOf } from '../support/measures.ts';
import { beside, METHODS, type Figures, type Label } from './compare.ts';

interface Variant {
  title: string;
  /** From the repository's root. */
  file: string;
  formula: string;
  folds: number;
  taus: number[];
  /** The classical fit comes last. */
  labels: Label[];
  /** The paper's losses at τ = 0.5. Its other columns are not check losses at their τ. */
  atMedian: Figures;
  replications: number;
}

/** A cross-validation with the product's default settings. Each replication draws new folds. */
export function realDataStudy({
  title,
  file,
  formula,
  folds,
  taus,
  labels,
  atMedian,
  replications,
}: Variant): Study<number, Loss[]> {
  const path = resolve(import.meta.dirname, '../../..', file);
  const classical = labels.length - 1;
  const methods = labels.map((label) => methodCalled(METHODS[label]));
  return {
    title,
    cases: taus,
    replications: { full: replications, quick: 1 },
    unavailable: existsSync(path) ? undefined : `it needs ${file}, which is not bundled.`,

    simulate(tau, _random, replication) {
      const sampling = { seed: replication + 1 };
      return crossValidate(
        path,
        validationSpecSchema.parse({ kind: 'validation', formula, folds, taus: [tau], methods, sampling }),
      );
    },

    report(results) {
      const rows = results.flatMap(({ case: tau, outcomes }) => {
        const lossesOf = (method: number): number[] => outcomes.map((losses) => losses[method].mean);
        const paper = tau === 0.5 ? atMedian : undefined;
        return labels.map((label, method) => [
          tau,
          label,
          beside(meanOf(lossesOf(method)), paper?.[method], 4),
          method === classical
            ? ''
            : beside(
                ratioOf(lossesOf(method), lossesOf(classical)),
                paper && paper[method] / paper[classical],
                3,
              ),
          meanOf(outcomes.map((losses) => losses[method].below)).value.toFixed(2),
        ]);
      });
      return markdownTable(['τ', 'Method', 'Held-out check loss', 'Ratio to QR', 'Share below'], rows);
    },
  };
}
