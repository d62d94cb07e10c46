// Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(−x²/2). The kernels use the same tables.
export const LAYERS = 256;
export const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.004928673233974655;

/** Layer k spans [0, edges[k]] and the heights from heights[k] to heights[k + 1]. Layer 0 holds the tail. */
export const edges = new Float64Array(LAYERS + 1);
edges[0] = LAYER_AREA / Math.exp(-0.5 * TAIL_START ** 2);
edges[1] = TAIL_START;
for (let k = 2; k < LAYERS; k++) {
  edges[k] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[k - 1] + Math.exp(-0.5 * edges[k - 1] ** 2)));
}
export const heights = edges.map((edge) => Math.exp(-0.5 * edge * edge));
