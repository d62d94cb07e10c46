import type { Random } from '../../src-main/stats/random/random.ts';

export interface CaseResults<Case, Outcome> {
  case: Case;
  /** In the order of their replications. */
  outcomes: Outcome[];
}

/** A simulation study: the default export of a file under bench/ whose name ends in `.study.ts`. */
export interface Study<Case = unknown, Outcome = unknown> {
  title: string;
  /** The cells of the design. A case's random streams follow from its position, so add new ones at the end. */
  cases: Case[];
  /** Data sets for each case. */
  replications: { full: number; quick: number };
  /** Why the study cannot run here, such as an absent data file. */
  unavailable?: string;
  /** Makes and fits one data set, on any thread, from `random` alone. The outcome must be plain data. */
  simulate(design: Case, random: Random, replication: number): Outcome | Promise<Outcome>;
  /** Markdown. */
  report(results: CaseResults<Case, Outcome>[]): string;
}

/** Every combination of the given values, with the first key changing slowest. */
export function everyCase<Case extends object>(values: {
  [Key in keyof Case]: readonly Case[Key][];
}): Case[] {
  return Object.entries<readonly unknown[]>(values).reduce<object[]>(
    (cases, [key, options]) =>
      cases.flatMap((partial) => options.map((value) => ({ ...partial, [key]: value }))),
    [{}],
  ) as Case[];
}
