import { findModel, findPrior, type Method } from '../catalogue/index.ts';

/** "Bayesian linear quantile regression, lasso prior". */
export function methodTitle(method: Pick<Method, 'model' | 'prior'>): string {
  const { title, bayesian } = findModel(method.model);
  if (method.prior === 'none') return title;
  return `${title}, ${findPrior(method).title.toLowerCase()} ${bayesian ? 'prior' : 'penalty'}`;
}
