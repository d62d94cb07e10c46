import { z } from 'zod';

export type OptionValue = number | string | boolean;

/** What a form, a flag or a report needs to know about one option. */
export interface OptionField {
  key: string;
  /** Such as `--tail-sd`. */
  flag: string;
  label: string;
  help: string;
  kind: 'number' | 'integer' | 'choice';
  choices?: { value: string; label: string }[];
  /** Absent when the value is chosen from the data. */
  default?: OptionValue;
  schema: z.ZodType<OptionValue | undefined>;
}

type FieldText = Pick<OptionField, 'label' | 'help'>;

const fields = z.registry<Omit<OptionField, 'key' | 'flag' | 'schema'>>();

function positiveNumber(label: string): z.ZodNumber {
  const error = `${label} must be a number above 0.`;
  return z.number({ error }).positive({ error });
}

export function wholeNumber(label: string, min: number, max: number): z.ZodInt {
  const error = `${label} must be a whole number from ${min} to ${max}.`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

export function positiveOption(text: FieldText, fallback: number): z.ZodDefault<z.ZodNumber> {
  return positiveNumber(text.label)
    .default(fallback)
    .register(fields, { ...text, kind: 'number', default: fallback });
}

export function optionalPositiveOption(text: FieldText): z.ZodOptional<z.ZodNumber> {
  return positiveNumber(text.label)
    .optional()
    .register(fields, { ...text, kind: 'number' });
}

export function integerOption(
  text: FieldText,
  range: { min: number; max: number; default: number },
): z.ZodDefault<z.ZodInt> {
  return wholeNumber(text.label, range.min, range.max)
    .default(range.default)
    .register(fields, { ...text, kind: 'integer', default: range.default });
}

/** The first of `labels` is the default. */
export function choiceOption<Value extends string>(
  text: FieldText,
  labels: Record<Value, string>,
): z.ZodType<Value> {
  const values = Object.keys(labels) as Value[];
  const schema = z
    .literal(values, { error: `${text.label} must be one of: ${values.join(', ')}.` })
    .default(() => values[0] as z.core.util.NoUndefined<Value>);
  const choices = values.map((value) => ({ value, label: labels[value] }));
  fields.add(schema, { ...text, kind: 'choice', choices, default: values[0] });
  return schema;
}

export function describeOptions(options: z.ZodObject): OptionField[] {
  return Object.entries(options.shape).map(([key, schema]) => {
    const field = fields.get(schema);
    if (!field) throw new Error(`Option ${key} was declared without a label.`);
    return {
      ...field,
      key,
      schema,
      flag: `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
    };
  });
}
