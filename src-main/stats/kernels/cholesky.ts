import { createWorkspace, type Workspace } from './workspace.ts';

interface Kernels {
  choleskyInPlace(matrix: number, size: number, tolerance: number): number;
}

/** Kept between calls, and replaced when a larger matrix comes. */
let workspace: Workspace<Kernels, 'matrix'> | undefined;
let square: Float64Array | undefined;

export function choleskyByKernel(matrix: Float64Array, size: number, tolerance: number): number {
  const length = (size + 3) * size;
  if (!workspace || workspace.arrays.matrix.length < length) workspace = createWorkspace({ matrix: length });
  const { kernels, arrays } = workspace;
  if (square?.length !== size * size) square = arrays.matrix.subarray(0, size * size);
  square.set(matrix.length === square.length ? matrix : matrix.subarray(0, square.length));
  arrays.matrix.fill(0, square.length, length);
  const rank = kernels.choleskyInPlace(square.byteOffset, size, tolerance);
  matrix.set(square);
  return rank;
}
