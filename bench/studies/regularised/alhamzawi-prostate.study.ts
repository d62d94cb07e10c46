import { realDataStudy } from './real-data.ts';

export default realDataStudy({
  title: 'Alhamzawi, Yu and Benoit (2012): prostate cancer',
  file: '../shared/data/prostate.csv',
  formula: 'lpsa ~ .',
  folds: 5,
  taus: [0.5, 0.75, 0.95],
  labels: ['BALQR', 'BQR.L', 'BQR.EN', 'lasso', 'EN', 'QR-L', 'QR'],
  // Their Table 3.
  atMedian: [0.26754, 0.29061, 0.26416, 0.2799, 0.27938, 0.30146, 0.27618],
  replications: 10,
});
