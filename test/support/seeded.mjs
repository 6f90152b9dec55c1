/** The options of every property test: the same cases on every run. SEED and RUNS explore others. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 20_260_101),
  numRuns: Number(process.env.RUNS ?? numRuns),
});
