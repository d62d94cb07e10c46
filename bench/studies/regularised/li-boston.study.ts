import { realDataStudy } from './real-data.ts';

export default realDataStudy({
  title: 'Li, Xi and Lin (2010): Boston housing',
  file: 'resources/examples/boston.csv',
  formula: 'logCMEDV ~ .',
  folds: 10,
  taus: [0.1, 0.3, 0.5],
  labels: ['BQR.L', 'BQR.EN', 'lasso', 'EN', 'QR-L', 'QR'],
  // Their Table 6.
  atMedian: [0.06597, 0.066, 0.06806, 0.06807, 0.06755, 0.06623],
  replications: 10,
});
