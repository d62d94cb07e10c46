import type { Grouping } from '../../../src-common/problem.ts';
import type { Random } from '../random/random.ts';

/** Each row's block, numbered from 0 without gaps. A block's rows stay in one fold. */
export interface Blocks {
  count: number;
  codes: Int32Array;
}

/** The smallest blocks that keep the groups of every grouping whole. */
export function blocksOf(groupings: Grouping[]): Blocks | undefined {
  if (groupings.length === 0) return undefined;
  const [first, ...others] = groupings;
  const parents = Int32Array.from(first.levels.keys());
  const rootOf = (group: number): number => {
    while (parents[group] !== group) group = parents[group] = parents[parents[group]];
    return group;
  };
  for (const { levels, codes } of others) {
    const partners = new Int32Array(levels.length).fill(-1);
    codes.forEach((code, row) => {
      if (partners[code] < 0) partners[code] = first.codes[row];
      else parents[rootOf(first.codes[row])] = rootOf(partners[code]);
    });
  }
  let count = 0;
  const numbers = parents.map((parent, group) => (parent === group ? count++ : -1));
  return { count, codes: first.codes.map((group) => numbers[rootOf(group)]) };
}

function dealRows(rows: number, folds: number, random: Random): Int32Array {
  const assignment = new Int32Array(rows);
  for (let row = 0; row < rows; row++) {
    const other = random.below(row + 1);
    assignment[row] = assignment[other];
    assignment[other] = row % folds;
  }
  return assignment;
}

/** Large blocks first, each to the emptiest fold. Their sizes are blurred, or every repeat would be the same. */
function dealBlocks({ count, codes }: Blocks, folds: number, random: Random): Int32Array {
  const sizes = new Int32Array(count);
  for (const block of codes) sizes[block]++;
  const blurred = Float64Array.from(sizes, (size) => size * (0.5 + random.uniform()));
  const totals = new Int32Array(folds);
  const foldOf = new Int32Array(count);
  for (const block of Int32Array.from(sizes.keys()).sort((a, b) => blurred[b] - blurred[a])) {
    let emptiest = 0;
    for (let fold = 1; fold < folds; fold++) if (totals[fold] < totals[emptiest]) emptiest = fold;
    foldOf[block] = emptiest;
    totals[emptiest] += sizes[block];
  }
  return codes.map((block) => foldOf[block]);
}

/** Each row's fold, at random and as evenly as the blocks allow. */
export function deal(rows: number, blocks: Blocks | undefined, folds: number, random: Random): Int32Array {
  return blocks ? dealBlocks(blocks, folds, random) : dealRows(rows, folds, random);
}

export interface Split {
  training: Int32Array;
  heldOut: Int32Array;
}

export function splitAt(assignment: Int32Array, fold: number): Split {
  let held = 0;
  for (let row = 0; row < assignment.length; row++) if (assignment[row] === fold) held++;
  const split = { training: new Int32Array(assignment.length - held), heldOut: new Int32Array(held) };
  for (let row = 0, next = 0; row < assignment.length; row++) {
    if (assignment[row] === fold) split.heldOut[next++] = row;
    else split.training[row - next] = row;
  }
  return split;
}
