// The processor time of each service while nothing happens. Linux only.
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'vitest';
import { useCluster } from '../../../tests/support/cluster';
import { SAMPLE } from '../../../tests/support/stowage';

const [SETTLING_S, MEASURED_S] = [60, 300];
const cluster = useCluster();

/** In hundredths of a second, which over one second is per cent of a core. */
function ticksOf({ child }) {
  const fields = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(' ');
  return Number(fields[13]) + Number(fields[14]);
}

test('idle services', async () => {
  await cluster.stowage('import', SAMPLE);
  await pause(SETTLING_S * 1000);
  const services = Object.entries(cluster.processes).map(([name, service]) => ({
    name,
    service,
    before: ticksOf(service),
  }));
  await pause(MEASURED_S * 1000);
  console.log(
    services
      .map(({ name, service, before }) => `${name} ${((ticksOf(service) - before) / MEASURED_S).toFixed(2)}%`)
      .join(', '),
  );
});
