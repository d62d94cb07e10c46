import { z } from 'zod';
import { estimateSchema } from './estimate.ts';

export const compositeDetailsSchema = z.object({
  /** The weight of each component of the mixture. */
  weights: z.array(estimateSchema.extend({ level: z.number() })),
  errorDensity: z.array(z.object({ residual: z.number(), density: z.number() })),
  residualHistogram: z.array(z.object({ from: z.number(), to: z.number(), density: z.number() })),
});
export type CompositeDetails = z.infer<typeof compositeDetailsSchema>;
