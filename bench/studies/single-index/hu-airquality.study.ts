import { comparisonStudy } from '../support/comparison-study.ts';

export default comparisonStudy({
  title: 'The single-index model on New York air quality',
  example: 'airquality.csv',
  formula: 'Ozone ~ Solar.R + Wind + Temp',
  taus: [0.1, 0.5, 0.9],
  methods: ['single-index:lasso', 'linear:normal'],
  replications: 2,
});
