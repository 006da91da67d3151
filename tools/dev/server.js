import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { watch } from 'rolldown';
import { serverBundle } from '../server-bundle.js';

const STOP_WITHIN_MS = 30_000;

/** Bundles the server as the build does, and starts it anew whenever its source has changed and compiles. */
export function watchServer({ root, home, consoleUrl, env }) {
  const dist = join(home, 'dist');
  const cli = join(dist, 'cli.js');
  layOut(root, dist, consoleUrl);

  let running, onServing;
  let restarts = Promise.resolve();
  let [isOutdated, isStopping] = [false, false];
  const firstServing = new Promise((resolve) => (onServing = resolve));

  process.once('exit', () => void running?.stop());

  async function restart() {
    // Changes that come in a row share one restart.
    if (!isOutdated) return;
    await running?.stop();
    isOutdated = false;
    if (!isStopping) running = serve(cli, env, onServing);
  }

  const bundle = serverBundle(dist);
  const watcher = watch({
    ...bundle,
    // With hashes in their names, the files would pile up.
    output: { ...bundle.output, chunkFileNames: 'part-[name].js' },
    watch: { exclude: /node_modules/, buildDelay: 100 },
  });
  watcher.on('event', async ({ code, error, result }) => {
    if (code === 'ERROR')
      console.error(`${error.message}\nThe server does not compile. Waiting for a change.`);
    if (code === 'BUNDLE_END') {
      isOutdated = true;
      restarts = restarts.then(restart);
    }
    await result?.close();
  });

  async function stop() {
    isStopping = true;
    await watcher.close();
    await restarts;
    await running?.stop();
  }
  return { cli, firstServing, stop };
}

/** The server looks for the sample and the console relative to its own files. */
function layOut(root, dist, consoleUrl) {
  const sample = join(dist, '../sample');
  for (const path of [dist, sample]) rmSync(path, { recursive: true, force: true });
  mkdirSync(join(dist, 'console'), { recursive: true });
  writeFileSync(join(dist, 'console/index.html'), `<meta http-equiv="refresh" content="0; ${consoleUrl}">`);
  symlinkSync(join(root, 'sample'), sample, 'junction');
}

function serve(cli, env, onServing) {
  const child = spawn(process.execPath, ['--enable-source-maps', cli, 'serve', '--demo'], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  // Its welcome names the gateway's own port, and a link that works only until the next restart.
  child.stdout.setEncoding('utf8').on('data', (text) => {
    if (!text.includes('Stowage is serving')) return void process.stdout.write(text);
    console.log('The server is ready.');
    onServing();
  });
  const ended = once(child, 'close').then(([code]) => {
    if (code !== 0 && !child.killed) console.error('The server has failed. Waiting for a change.');
  });
  return {
    async stop() {
      child.kill();
      const timer = setTimeout(() => child.kill('SIGKILL'), STOP_WITHIN_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}
