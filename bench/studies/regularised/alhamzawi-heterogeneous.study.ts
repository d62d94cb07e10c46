import { heterogeneousStudy } from './heterogeneous.ts';

export default heterogeneousStudy({
  title: 'Alhamzawi, Yu and Benoit (2012): heterogeneous errors',
  labels: ['BALQR', 'BQR.L', 'BQR.EN', 'lasso', 'EN', 'QR-L', 'QR'],
  shifted: false,
  replications: 150,
  // Their Table 2.
  cases: [
    {
      tau: 0.5,
      errors: [0.2472, 0.2764, 0.2778, 1.2185, 1.4075, 0.2902, 0.2984],
      losses: [0.5931, 0.6152, 0.6162, 0.7898, 0.8476, 0.6122, 0.6151],
    },
    {
      tau: 0.75,
      errors: [0.2984, 0.3111, 0.3018, 1.4854, 1.5257, 0.3186, 0.3165],
      losses: [0.4233, 0.4929, 0.4927, 0.752, 0.7696, 0.4929, 0.4967],
    },
    {
      tau: 0.95,
      errors: [0.4041, 0.464, 0.4703, 1.6075, 1.589, 0.439, 0.5135],
      losses: [0.1521, 0.1664, 0.1668, 0.3277, 0.3167, 0.1657, 0.1706],
    },
  ],
});
