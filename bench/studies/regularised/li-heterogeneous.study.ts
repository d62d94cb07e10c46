import { heterogeneousStudy } from './heterogeneous.ts';

export default heterogeneousStudy({
  title: 'Li, Xi and Lin (2010): heterogeneous errors',
  labels: ['BQR.L', 'BQR.EN', 'lasso', 'EN', 'QR-L', 'QR'],
  shifted: true,
  replications: 150,
  // Their Table 5.
  cases: [
    {
      tau: 0.25,
      errors: [0.2995, 0.3056, 1.1015, 1.2389, 0.3211, 0.318],
      losses: [0.4942, 0.4945, 0.6291, 0.6281, 0.495, 0.4967],
    },
    {
      tau: 0.5,
      errors: [0.2764, 0.265, 1.2976, 1.4991, 0.2902, 0.2984],
      losses: [0.6128, 0.6128, 0.8256, 0.8822, 0.6122, 0.6151],
    },
    {
      tau: 0.75,
      errors: [0.2945, 0.2809, 1.5853, 1.5448, 0.3186, 0.3165],
      losses: [0.4914, 0.4931, 0.8073, 0.7836, 0.4929, 0.4967],
    },
  ],
});
