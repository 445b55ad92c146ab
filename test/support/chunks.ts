import fc from 'fast-check';

/** A failure prints its seed, and SEED replays it or tries another. */
export const SEEDED = { seed: Number(process.env.SEED ?? 3270), numRuns: 1000 };

/** Some bytes, and the same bytes cut into packets. */
export const inChunks = (bytes) =>
  fc.tuple(bytes, fc.array(fc.nat(), { maxLength: 30 })).map(([whole, places]) => {
    const cuts = [0, ...places.map((place) => place % (whole.length + 1)).sort((a, b) => a - b)];
    return { whole, chunks: cuts.map((cut, at) => whole.subarray(cut, cuts[at + 1])) };
  });
