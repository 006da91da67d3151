// Installs the programs that `npm run test:full` needs on Debian, and elsewhere names them. It uses only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

const folders = (process.env.PATH ?? '').split(delimiter);
const onPath = (...names) => names.some((name) => folders.some((folder) => existsSync(join(folder, name))));
const succeeds = (program, ...args) => spawnSync(program, args, { stdio: 'ignore' }).status === 0;
const hasDebianPostgres = () =>
  existsSync(DEBIAN_POSTGRES) &&
  readdirSync(DEBIAN_POSTGRES).some((version) => existsSync(join(DEBIAN_POSTGRES, version, 'bin/initdb')));

const PROGRAMS = [
  {
    name: 'Chromium (chromium, or the path in CHROMIUM)',
    packages: ['chromium'],
    isPresent: () => process.env.CHROMIUM || onPath('chromium', 'chromium-browser', 'google-chrome'),
  },
  { name: 'git', packages: ['git'], isPresent: () => onPath('git') },
  { name: 'a C compiler (gcc)', packages: ['gcc', 'libc6-dev'], isPresent: () => onPath('gcc') },
  { name: 'GnuCOBOL (cobc)', packages: ['gnucobol'], isPresent: () => onPath('cobc') },
  {
    name: 'JDK 17 or later (javac)',
    packages: ['default-jdk-headless'],
    isPresent: () => succeeds('javac', '-version'),
  },
  { name: 'Maven (mvn)', packages: ['maven'], isPresent: () => onPath('mvn') },
  {
    name: 'Python with venv (python3)',
    packages: ['python3-venv'],
    isPresent: () => succeeds('python3', '-c', 'import ensurepip'),
  },
  { name: 'Redis (redis-server)', packages: ['redis-server'], isPresent: () => onPath('redis-server') },
  {
    name: 'Postgres (initdb, pg_dump)',
    packages: ['postgresql'],
    isPresent: () => hasDebianPostgres() || (onPath('initdb') && onPath('pg_dump')),
  },
  {
    name: 'Compose (docker compose, or docker-compose)',
    packages: ['docker-compose'],
    isPresent: () => onPath('docker-compose') || succeeds('docker', 'compose', 'version'),
  },
];
const missing = () => PROGRAMS.filter(({ isPresent }) => !isPresent());

function aptGet(...args) {
  const asRoot = process.getuid() === 0 ? [] : ['sudo'];
  const [program, ...rest] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  return spawnSync(program, rest, { stdio: 'inherit' }).status === 0;
}

const packages = missing().flatMap((program) => program.packages);
if (packages.length > 0) {
  if (existsSync('/etc/debian_version') && onPath('apt-get')) {
    console.error(`Installing ${packages.join(', ')} ...`);
    if (aptGet('update')) aptGet('install', '--yes', '--no-install-recommends', ...packages);
  }
  const names = missing().map(({ name }) => `\n  ${name}`);
  if (names.length > 0) {
    console.error(
      `The full tests need these programs. Install them, and run the tests again:${names.join('')}`,
    );
    process.exit(1);
  }
}
