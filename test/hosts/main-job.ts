// The main job through a `Bridge`, for the tests of each host. Plain Node, so that it also runs outside Vitest.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

export const ENGEL_FIT = {
  kind: 'fit',
  formula: 'foodexp ~ income',
  method: { model: 'linear', prior: 'normal', options: {} },
  taus: [0.5],
};

export async function valueOf(pendingReply) {
  const reply = await pendingReply;
  assert(reply.ok, reply.message);
  return reply.value;
}

export async function analysisEnd(bridge, id) {
  for (;;) {
    const { analyses } = await valueOf(bridge.request('project.get', {}));
    const analysis = analyses.find((candidate) => candidate.id === id);
    if (!['queued', 'running'].includes(analysis.status)) return analysis;
    await setTimeout(50);
  }
}

/** Fits the Engel data of the open project, and checks the slope against quantreg's 0.560. */
export async function fitEngel(bridge) {
  const { id } = await valueOf(bridge.request('analysis.run', { spec: ENGEL_FIT }));
  const { status, error } = await analysisEnd(bridge, id);
  assert.equal(status, 'done', error);
  const { result } = await valueOf(bridge.request('fit.get', { id, level: 0.95 }));
  const slope = result.coefficients.find(({ term }) => term === 'income').estimate;
  assert(Math.abs(slope - 0.56) < 0.02, `the slope is ${slope}`);
}

export async function exportReport(bridge, format, options = {}) {
  return (await valueOf(bridge.request('report.export', { format, options }))).file;
}
