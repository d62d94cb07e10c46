import { z } from 'zod';
import { estimateSchema } from './estimate.ts';

/** `tau` is null where all quantiles share the effects. */
const subject = { tau: z.number().nullable(), group: z.string() };

export const varianceComponentSchema = z.object({
  ...subject,
  term: z.string(),
  sd: z.number(),
  lower: z.number(),
  upper: z.number(),
});
export type VarianceComponent = z.infer<typeof varianceComponentSchema>;

export const groupDetailsSchema = z.object({
  correlations: z.array(estimateSchema.extend({ ...subject, terms: z.tuple([z.string(), z.string()]) })),
  effects: z.array(estimateSchema.extend({ ...subject, level: z.string(), term: z.string() })),
});
export type GroupDetails = z.infer<typeof groupDetailsSchema>;
