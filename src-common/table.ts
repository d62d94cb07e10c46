interface NamedColumn {
  name: string;
  /** The variable label of an SPSS or Stata file. */
  label?: string;
}

export interface NumericColumn extends NamedColumn {
  type: 'numeric';
  /** NaN marks a missing value. Every other value is finite. */
  values: Float64Array;
  /** Dates and date-times count days from 1970-01-01; times count seconds. */
  format?: 'date' | 'datetime' | 'time';
  valueLabels?: { value: number; label: string }[];
}

export interface CategoricalColumn extends NamedColumn {
  type: 'categorical';
  /** Indices into `levels`; −1 marks a missing value. */
  codes: Int32Array;
  /** In sorted order, so the first is the default reference level. */
  levels: string[];
}

export type Column = NumericColumn | CategoricalColumn;

export interface Table {
  rows: number;
  /** Names are distinct and never blank. */
  columns: Column[];
  /** Each row's number in the file, from 1 below the header. Absent when no row was filtered out. */
  rowNumbers?: Int32Array;
}
