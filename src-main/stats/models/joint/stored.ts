// Reading a stored joint fit. A draw's hidden values are the deviance, then the planes that were not requested.
import { UserError } from '../../../../src-common/errors.ts';
import { coefficientCount, type Layout, type Unit } from '../../../../src-common/unit.ts';
import { setupSchema, type JointSetup } from './setup.ts';

export interface StoredJoint extends JointSetup {
  unit: Unit;
  /** Where each plane of the grid starts in a draw. */
  planeOffsets: number[];
}

export function devianceIndex(layout: Layout): number {
  return coefficientCount(layout) + layout.extras.length;
}

export function planeOffsets(layout: Layout, grid: number[]): number[] {
  const { taus, terms } = layout;
  const others = grid.filter((level) => !taus.includes(level));
  return grid.map((level) =>
    taus.includes(level)
      ? taus.indexOf(level) * terms.length
      : devianceIndex(layout) + 1 + others.indexOf(level) * terms.length,
  );
}

export function openJoint(unit: Unit): StoredJoint {
  const { layout } = unit;
  const setup = setupSchema.safeParse(unit.setup).data;
  const hiddenPlanes = (setup?.grid.length ?? 0) - layout.taus.length;
  if (
    !setup ||
    !layout.taus.every((tau) => setup.grid.includes(tau)) ||
    hiddenPlanes * layout.terms.length >= layout.hidden
  ) {
    throw new UserError('The stored draws of this joint fit are damaged. Run the analysis again.');
  }
  return { ...setup, unit, planeOffsets: planeOffsets(layout, setup.grid) };
}
