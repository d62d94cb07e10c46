import { z } from 'zod';
import { estimateSchema } from './estimate.ts';

/** One entry per quantile: the link along the index, and a sample of the rows to draw under it. */
export const singleIndexDetailsSchema = z.array(
  z.object({
    tau: z.number(),
    link: z.array(estimateSchema.extend({ index: z.number() })),
    points: z.array(z.object({ index: z.number(), response: z.number() })),
  }),
);
export type SingleIndexDetails = z.infer<typeof singleIndexDetailsSchema>;
