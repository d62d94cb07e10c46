import { comparisonStudy } from '../support/comparison-study.ts';

export default comparisonStudy({
  title:
    'Huang and Chen (2015): Boston housing, where they report 0.067 for the composite and 0.065 for the median',
  example: 'boston.csv',
  formula: 'logCMEDV ~ .',
  taus: [0.5],
  methods: ['composite:lasso', 'linear:lasso', 'classical'],
  replications: 2,
});
