import { randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, onTestFinished, test, vi } from 'vitest';
import { folderWith, stow } from '../support/files';
import { launchCommand, ROOT, useLocalServer } from '../support/stowage';
import { pythonTool, run } from '../support/tools';

const kafka = { KAFKA_BROKERS: inject('kafkaBrokers'), KAFKA_TOPIC_PREFIX: `test-${randomUUID()}` };
const local = useLocalServer(kafka);

function copyOf(example) {
  const folder = folderWith();
  cpSync(join(ROOT, 'examples', example), folder, { recursive: true });
  return folder;
}

function start(command, cwd, env) {
  const program = launchCommand(command, { ...process.env, ...env }, { cwd });
  onTestFinished(() => program.stop('SIGKILL'));
  return program;
}

beforeAll(async () => {
  await stow(local.api, 'DEV', { 'CALLER.P': "CALLNAT 'PRICE'\nEND" });
  // The topic exists once something is published.
  await vi.waitUntil(
    async () => (await local.api.get('/v1/status')).body.services[0].log.backlog === 0,
    90_000,
  );
});

test.each([
  ['python', [pythonTool('python'), 'subscriber.py']],
  ['java', ['mvn', '--batch-mode', '--quiet', 'compile', 'exec:java']],
])('the subscriber in %s prints a change', { timeout: 300_000 }, async (example, command) => {
  const [line] = await start(command, copyOf(example), kafka).printed(/stowage\.object.*\n/);
  expect(line).toBe('stowage.object.stowed.v1 DEV CALLER\n');
});

test(
  'the Nest service compiles against the packed client, subscribes and calls',
  { timeout: 300_000 },
  async () => {
    const [folder, packed] = [copyOf('nest-service'), folderWith()];
    await run(process.execPath, [join(ROOT, 'tools/pack-client.js'), packed]);
    const client = join(folder, 'node_modules/@stowage/client');
    mkdirSync(client, { recursive: true });
    await run('tar', ['-xf', join(packed, readdirSync(packed)[0]), '--strip-components=1', '-C', client]);
    // What the example and the client declare, from the checkout instead of a download.
    for (const name of ['@nestjs', '@types', 'zod', 'eventsource-parser'])
      symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
    await run(join(ROOT, 'node_modules/.bin/tsc6'), [], { cwd: folder });

    const service = start([process.execPath, 'dist/main.js'], folder, {
      STOWAGE_URL: local.url,
      STOWAGE_TOKEN: local.token,
      PORT: '0',
    });
    const [, url] = await service.printed(/Listening at (\S+)/);
    await stow(local.api, 'DEV', { 'PRICE.N': 'END' });
    await expect
      .poll(async () => (await fetch(`${url}/retest`)).json(), { timeout: 60_000 })
      .toEqual(['DEV/CALLER']);
  },
);
