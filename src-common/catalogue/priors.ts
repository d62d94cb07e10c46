import { z } from 'zod';
import type { PriorEntry } from './entry.ts';
import { positiveOption } from './options.ts';

const LI_XI_LIN =
  'Li, Q., Xi, R. and Lin, N. (2010). Bayesian regularized quantile regression. Bayesian Analysis, 5(3), 533–556.';

const penaltyOptions = z.object({
  penaltyShape: positiveOption(
    {
      label: 'Penalty shape',
      help: 'Shape of the gamma prior from which the strength of shrinkage is learnt.',
    },
    0.1,
  ),
  penaltyRate: positiveOption(
    { label: 'Penalty rate', help: 'Rate of that gamma prior. A larger rate favours less shrinkage.' },
    0.1,
  ),
});

export const normalPrior = {
  name: 'normal',
  title: 'Normal',
  question: 'Keep every predictor',
  help: 'A wide prior that leaves the estimates to the data. Best with many more rows than predictors.',
  methods: 'The standardised slopes had independent normal priors centred on zero.',
  references: [],
  shrinks: false,
  options: z.object({
    priorSd: positiveOption(
      { label: 'Prior SD', help: 'SD of each standardised slope before seeing data.' },
      10,
    ),
  }),
} satisfies PriorEntry;

export const lassoPrior = {
  name: 'lasso',
  title: 'Lasso',
  question: 'Shrink weak predictors',
  help: 'Pulls every slope toward zero by an amount learnt from the data.',
  methods:
    'The standardised slopes had a Bayesian lasso prior, with a gamma prior on the squared penalty (Li, Xi and Lin 2010).',
  references: [LI_XI_LIN],
  shrinks: true,
  options: penaltyOptions,
} satisfies PriorEntry;

export const adaptiveLassoPrior = {
  name: 'adaptive-lasso',
  title: 'Adaptive lasso',
  question: 'Shrink weak predictors, spare strong ones',
  help: 'Gives each slope a penalty of its own, so large effects are shrunk less.',
  methods:
    'The standardised slopes had an adaptive lasso prior (Alhamzawi, Yu and Benoit 2012), with proper priors on the shape and rate of the squared penalties.',
  references: [
    'Alhamzawi, R., Yu, K. and Benoit, D. F. (2012). Bayesian adaptive Lasso quantile regression. Statistical Modelling, 12(3), 279–297.',
  ],
  shrinks: true,
  options: penaltyOptions,
} satisfies PriorEntry;

export const elasticNetPrior = {
  name: 'elastic-net',
  title: 'Elastic net',
  question: 'Shrink correlated predictors together',
  help: 'Blends the lasso with a ridge penalty, so that predictors which move together share their effect.',
  methods:
    'The standardised slopes had an elastic net prior, with gamma priors on both penalties (Li, Xi and Lin 2010).',
  references: [LI_XI_LIN],
  shrinks: true,
  options: penaltyOptions.extend({
    ridgeShape: positiveOption(
      { label: 'Ridge shape', help: 'Shape of the gamma prior on the ridge penalty.' },
      0.1,
    ),
    ridgeRate: positiveOption(
      { label: 'Ridge rate', help: 'Rate of the gamma prior on the ridge penalty.' },
      0.1,
    ),
  }),
} satisfies PriorEntry;

export const groupLassoPrior = {
  name: 'group-lasso',
  title: 'Group lasso',
  question: 'Keep or drop predictors in groups',
  help: 'Shrinks the columns of a term, such as the levels of a category, as one. Terms can be merged into larger groups.',
  methods:
    'The standardised slopes had a group lasso prior, with a gamma prior on the squared penalty (Li, Xi and Lin 2010).',
  references: [LI_XI_LIN],
  shrinks: true,
  grouped: true,
  options: penaltyOptions,
} satisfies PriorEntry;

export const horseshoePrior = {
  name: 'horseshoe',
  title: 'Horseshoe',
  question: 'Find a few strong predictors among many',
  help: 'Shrinks noise hard and leaves large effects almost untouched.',
  methods: 'The standardised slopes had a horseshoe prior (Carvalho, Polson and Scott 2010).',
  references: [
    'Carvalho, C. M., Polson, N. G. and Scott, J. G. (2010). The horseshoe estimator for sparse signals. Biometrika, 97(2), 465–480.',
  ],
  shrinks: true,
  options: z.object({
    globalScale: positiveOption(
      {
        label: 'Global scale',
        help: 'Scale of the half-Cauchy prior on overall shrinkage. Smaller expects fewer effects.',
      },
      1,
    ),
  }),
} satisfies PriorEntry;

const slopePriors = [
  normalPrior,
  lassoPrior,
  adaptiveLassoPrior,
  elasticNetPrior,
  groupLassoPrior,
  horseshoePrior,
];

/** Every prior on a vector of slopes, with `preferred` first. */
export function slopePriorsFrom(preferred: PriorEntry): PriorEntry[] {
  return [preferred, ...slopePriors.filter((prior) => prior !== preferred)];
}

/** The prior on the scale σ of an asymmetric Laplace likelihood. */
export const scaleOptions = z.object({
  scaleShape: positiveOption({ label: 'Scale shape', help: 'Shape of the gamma prior on 1/σ.' }, 0.1),
  scaleRate: positiveOption({ label: 'Scale rate', help: 'Rate of the gamma prior on 1/σ.' }, 0.1),
});
