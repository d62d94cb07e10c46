import type { NumericColumn } from '../../../src-common/table.ts';

/** The strings of a variable, each distinct one held once. */
export class StringValues {
  readonly codes: Int32Array;
  readonly texts: string[] = [];
  private readonly codeOf = new Map<string, number>();

  constructor(rows: number) {
    this.codes = new Int32Array(rows);
  }

  set(row: number, text: string): void {
    let code = this.codeOf.get(text);
    if (code === undefined) this.codeOf.set(text, (code = this.texts.push(text) - 1));
    this.codes[row] = code;
  }
}

interface Named {
  name: string;
  label: string;
}

export interface NumericVariable extends Named {
  /** In the units of `format`, with NaN for every sort of missing value. */
  values: Float64Array;
  format: NumericColumn['format'];
  labels: Map<number, string>;
}

export interface StringVariable extends Named {
  strings: StringValues;
  labels: Map<string, string>;
}

/** A variable of an SPSS or Stata file. Its text is still undecoded, a byte to a character. */
export type Variable = NumericVariable | StringVariable;
