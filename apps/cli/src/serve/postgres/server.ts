import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './free-port';
import type { Launched, Launcher } from './launcher';
import { instanceOption, readPidFile } from './leftovers';

const PORT_ATTEMPTS = 3;
const READY_WITHIN_MS = 120_000;
const STATUS_LINE = 7;

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  // Without a socket file, the length of the home's path does not matter.
  unix_socket_directories: '',
  max_connections: 200,
  shared_buffers: '256MB',
  // The default would start a checkpoint every few seconds of a large import.
  max_wal_size: '4GB',
  work_mem: '8MB',
  maintenance_work_mem: '64MB',
  jit: 'off',
  log_checkpoints: 'off',
};

/** Starts the server on a free port and waits until it accepts connections. */
export async function startServer(
  dataFolder: string,
  launcher: Launcher,
): Promise<Launched & { port: number }> {
  for (let attempt = 1; ; attempt++) {
    const port = await freePort();
    const options = Object.entries({ ...SETTINGS, port }).map(([name, value]) => `--${name}=${value}`);
    const server = launcher.start('postgres', dataFolder, [instanceOption(dataFolder), ...options]);
    const failure = await whyNotReady(dataFolder, server);
    if (!failure) return { ...server, port };

    const lostThePort = launcher.log.tail().includes(`already running on port ${port}`);
    if (!lostThePort || attempt === PORT_ATTEMPTS) {
      throw new Error(launcher.log.explain(`Postgres did not start: it ${failure}`));
    }
  }
}

async function whyNotReady(dataFolder: string, { child, ended }: Launched): Promise<string | undefined> {
  for (const deadline = performance.now() + READY_WITHIN_MS; performance.now() < deadline;) {
    const end = await Promise.race([ended, sleep(20)]);
    if (end) return end;
    const lines = await readPidFile(dataFolder);
    if (lines[0] === String(child.pid) && lines[STATUS_LINE] === 'ready') return undefined;
  }
  return `was not ready after ${READY_WITHIN_MS / 1000} seconds`;
}
