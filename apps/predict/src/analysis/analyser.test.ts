import { expect, it } from 'vitest';
import { Analyser } from './analyser';

it('runs as many threads as it is told', async () => {
  const analyser = new Analyser({}, {}, { analyserThreads: 5 });
  expect(analyser.pool.maxThreads).toBe(5);
  await analyser.onModuleDestroy();
});
