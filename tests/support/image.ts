import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './stowage';
import { run } from './tools';

/** Carries out the Dockerfile in a folder for each stage, with this machine's Node in place of the base image. */
export async function layOutImage(folder) {
  const stages = {};
  let stage;
  for (const line of readFileSync(join(ROOT, 'deploy/Dockerfile'), 'utf8')
    .split('\n')
    .filter((each) => /^[A-Z]/.test(each))) {
    const [instruction, ...words] = line.split(' ');
    const steps = {
      FROM: () =>
        (stage = stages[words[2] ?? 'image'] = { root: join(folder, words[2] ?? 'image'), env: {} }),
      WORKDIR: () => mkdirSync((stage.cwd = join(stage.root, words[0])), { recursive: true }),
      COPY() {
        const from = words[0].startsWith('--from=')
          ? stages[words.shift().slice('--from='.length)].root
          : ROOT;
        const target = words.pop();
        for (const source of words)
          cpSync(join(from, source), join(stage.cwd, target, target.endsWith('/') ? basename(source) : ''), {
            recursive: true,
            verbatimSymlinks: true,
          });
      },
      RUN() {
        // This machine's programs stand in for Debian's packages.
        if (line.includes('apt-get'))
          return (stage.packages = /apt-get install(?: --\S+)* ([^&]+)/.exec(line)[1].trim().split(' '));
        // The checkout has the build's dependencies already, from the same lock file.
        if (/^RUN npm ci(?!.*--omit=dev)/.test(line))
          return symlinkSync(join(ROOT, 'node_modules'), join(stage.cwd, 'node_modules'));
        return run('sh', ['-c', words.join(' ')], {
          cwd: stage.cwd,
          env: { ...process.env, npm_config_prefer_offline: 'true' },
        });
      },
      ENV: () => Object.assign(stage.env, Object.fromEntries(words.map((pair) => pair.split('=')))),
      USER: () => ([stage.uid, stage.gid] = words[0].split(':').map(Number)),
      EXPOSE: () => undefined,
      CMD: () => undefined,
    };
    await steps[instruction]();
  }
  return stage;
}
