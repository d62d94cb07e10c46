import { z } from 'zod';
import type { Notice } from '../../../../src-common/notice.ts';
import { standardise } from '../../design/scaling.ts';
import { scalingOf, standardDesign } from '../../design/standard-design.ts';
import type { Random } from '../../random/random.ts';
import { planeHeights } from '../../summaries/planes.ts';
import { quantile } from '../../summaries/quantiles.ts';
import { innerFolds } from '../../validation/inner-folds.ts';
import { arraysSchema, fitWithIntervals, pointFit, storedArrays } from '../comparator/fitted.ts';
import { checkIdentified, finishedPlan, inDataUnits, penaltyNotice } from '../comparator/plan.ts';
import type { Model, Task } from '../model.ts';
import { tunedElasticNet } from './penalised.ts';
import { leastSquaresPlane } from './plain.ts';
import { leastSquaresUncertainty } from './sandwich.ts';

const ELASTIC_NET_SHARES = [1, 0.7, 0.4, 0.1];

interface MeanFit {
  plane: Float64Array;
  solver: string;
  notices: Notice[];
}

function fitPlain(task: Task): MeanFit {
  return { plane: leastSquaresPlane(task.problem), solver: 'normal equations', notices: [] };
}

function fitPenalised({ problem, method }: Task, random: Random): MeanFit {
  const lasso = method.prior === 'lasso';
  const folds = innerFolds(problem, random);
  const matrix = standardDesign(problem);
  matrix.response.set(standardise(problem.y, scalingOf(problem).response));
  const { plane, penalty } = tunedElasticNet(matrix, lasso ? [1] : ELASTIC_NET_SHARES, folds);
  const subject = `a penalty of ${penalty.size.toPrecision(3)}${lasso ? '' : ` with a lasso share of ${penalty.lassoShare}`}`;
  return { plane, solver: 'coordinate descent', notices: [penaltyNotice(subject, plane)] };
}

export const leastSquares: Model<null> = {
  together: true,
  check: checkIdentified,

  plan(task, random) {
    const { plane, solver, notices } =
      task.method.prior === 'none' ? fitPlain(task) : fitPenalised(task, random);
    return finishedPlan(
      task,
      solver,
      { mean: storedArrays([inDataUnits(scalingOf(task.problem), plane)]) },
      notices,
    );
  },

  interpret(problem, method, [{ layout, setup }]) {
    const [mean] = z.object({ mean: arraysSchema(1, problem.terms.length + 1) }).parse(setup).mean;
    const residuals = planeHeights(problem, mean).map((height, i) => problem.y[i] - height);
    const planes = layout.taus.map((tau) => mean.with(0, mean[0] + quantile(residuals, tau)));
    if (method.prior !== 'none') return pointFit(planes);
    return fitWithIntervals(problem, planes, leastSquaresUncertainty(problem, mean, layout.taus));
  },
};
