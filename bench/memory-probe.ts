// Loaded into the process being measured. It reports on SIGUSR2, after collecting, and at exit.

const megabytes = (bytes: number): number => Number((bytes / 2 ** 20).toFixed(1));

process.on('SIGUSR2', () => {
  globalThis.gc?.();
  const { heapUsed, rss } = process.memoryUsage();
  console.error(JSON.stringify({ heapMb: megabytes(heapUsed), rssMb: megabytes(rss) }));
});

process.on('exit', () =>
  console.error(JSON.stringify({ peakMb: Math.round(process.resourceUsage().maxRSS / 1024) })),
);
