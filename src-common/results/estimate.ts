import { z } from 'zod';

export const estimateSchema = z.object({ estimate: z.number(), lower: z.number(), upper: z.number() });
export type Estimate = z.infer<typeof estimateSchema>;

/** How an interval was made. With `none` (penalised comparators) its bounds are null. */
const intervalKindSchema = z.enum(['calibrated', 'posterior', 'sandwich', 'bootstrap', 'none']);
export type IntervalKind = z.infer<typeof intervalKindSchema>;

/** An estimate with the standard error and interval that are shown by default. */
export const inferenceSchema = z.object({
  estimate: z.number(),
  se: z.number().nullable(),
  lower: z.number().nullable(),
  upper: z.number().nullable(),
  interval: intervalKindSchema,
});
export type Inference = z.infer<typeof inferenceSchema>;
