export async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export const percentile = (values, share) =>
  values.toSorted((one, other) => one - other)[
    Math.min(values.length - 1, Math.floor(values.length * share))
  ];

export const median = (values) => percentile(values, 0.5);

/** The seconds of each of several runs, one after the other. */
export async function timesOf(count, work) {
  const times = [];
  for (let run = 0; run < count; run++) times.push(await secondsOf(() => work(run)));
  return times;
}
