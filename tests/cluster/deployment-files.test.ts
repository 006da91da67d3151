import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gatewayService } from '@stowage/gateway';
import { messagesService } from '@stowage/messages';
import { objectsService } from '@stowage/objects';
import { predictService } from '@stowage/predict';
import { projectionService } from '@stowage/projection';
import { transferService } from '@stowage/transfer';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { readClusterConfig } from '../../libs/platform/src/config/environment';
import { CHART, examples, helm, render } from '../support/chart';
import { filesIn, folderWith } from '../support/files';
import { ROOT } from '../support/stowage';
import { pythonTool, run } from '../support/tools';

const LEAST = ['--set', 'kafka.brokers={kafka:9092}'];
const ALL = examples('production', 'strimzi', 'cloudnative-pg');

describe('the chart', () => {
  const validate = (resources) => {
    const file = join(folderWith(), 'rendered.yaml');
    writeFileSync(file, resources.map((each) => stringify(each)).join('---\n'));
    return run(pythonTool('kubernetes-validate'), ['--strict', file]);
  };

  test('passes helm lint, and the schemas of Kubernetes', async () => {
    const resources = [];
    for (const values of [LEAST, [...ALL, ...examples('mirrors')]]) {
      await helm('lint', '--strict', CHART, ...values);
      resources.push(
        ...(await render(...values)).resources.filter(
          ({ apiVersion }) => !apiVersion.startsWith('monitoring.'),
        ),
      );
    }
    await validate(resources);
    await expect(validate([{ ...resources[0], spec: { podSelektor: {} } }])).rejects.toThrow('podSelektor');
  });

  test('has a locked-down Deployment for each service, and lets one service differ', async () => {
    const { ofKind } = await render(
      ...ALL,
      '--set',
      'services.objects.replicas=3,services.predict.postgres.existingSecret=own',
    );
    const deployments = Object.fromEntries(
      ofKind('Deployment').map(({ metadata, spec }) => [metadata.name, spec]),
    );
    expect(Object.values(deployments).map(({ replicas }) => replicas)).toEqual([
      undefined,
      2,
      3,
      2,
      undefined,
      2,
    ]);
    for (const { spec } of [...Object.values(deployments), ...ofKind('Job').map((job) => job.spec)].map(
      ({ template }) => template,
    ))
      expect(spec).toMatchObject({
        securityContext: { runAsNonRoot: true },
        containers: [
          {
            securityContext: { readOnlyRootFilesystem: true },
            resources: { limits: { memory: expect.any(String) } },
          },
        ],
      });
    const databaseOf = (name) =>
      deployments[`stowage-${name}`].template.spec.containers[0].env.find(
        (each) => each.name === 'DATABASE_URL',
      )?.valueFrom.secretKeyRef;
    expect(['predict', 'objects', 'gateway'].map(databaseOf)).toEqual([
      { name: 'own', key: 'uri' },
      { name: 'stowage-db-app', key: 'uri' },
      undefined,
    ]);
    expect(
      ['HorizontalPodAutoscaler', 'PodDisruptionBudget', 'NetworkPolicy', 'Ingress', 'ServiceMonitor'].map(
        (kind) => ofKind(kind).length,
      ),
    ).toEqual([2, 6, 2, 1, 1]);
  });

  test('runs one watcher for each mirror, with only its own secrets', async () => {
    const { ofKind } = await render(
      ...LEAST,
      ...examples('mirrors'),
      '--set',
      'defaults.env.SERVICES_ONLY=1,defaults.nodeSelector.pool=natural,mirrors.billing.token.existingSecret=own',
      '--set',
      'mirrors.nightly.library=A$$B,mirrors.nightly.force=true,mirrors.nightly.resources.limits.memory=1Gi',
    );
    const watchers = ofKind('Deployment').filter(({ metadata }) => metadata.name.includes('-mirror-'));
    for (const { spec } of watchers)
      expect(spec).toMatchObject({
        replicas: 1,
        template: {
          spec: {
            nodeSelector: { pool: 'natural' },
            securityContext: { runAsNonRoot: true },
            containers: [{ securityContext: { readOnlyRootFilesystem: true } }],
          },
        },
      });
    const pods = watchers.map(({ spec }) => spec.template.spec);
    const ofEach = (read) => pods.map(({ containers: [container] }) => read(container));
    expect(ofEach(({ command }) => command.slice(2).join(' '))).toEqual([
      'sync --watch --interval=30 -- git@git.shop.example:natural/billing.git',
      'sync --watch --force --interval=300 --library=A$$$$B -- /mirrors/nightly',
      'sync --watch --history --ref=main -- https://git.shop.example/natural/orders.git',
      'sync --watch --file=10.33 --encoding=windows-1252 -- /mirrors/production/fuser',
    ]);
    const secretOf = ({ name, valueFrom }) =>
      valueFrom ? `${name} ${valueFrom.secretKeyRef.name}/${valueFrom.secretKeyRef.key}` : [];
    expect(ofEach(({ env }) => env.flatMap(secretOf))).toEqual([
      ['STOWAGE_TOKEN own/mirror-token'],
      ['STOWAGE_TOKEN stowage/mirror-token'],
      [
        'STOWAGE_TOKEN stowage/mirror-token',
        'STOWAGE_GIT_PASSWORD orders-git/password',
        'STOWAGE_GIT_USERNAME orders-git/username',
      ],
      ['STOWAGE_TOKEN stowage/mirror-token'],
    ]);
    expect(ofEach(({ resources }) => resources.limits.memory)).toEqual(['512Mi', '1Gi', '512Mi', '512Mi']);
    expect(pods.map(({ volumes }) => volumes.slice(1))).toMatchObject([
      [{ secret: { secretName: 'billing-git', items: [{ key: 'ssh-privatekey' }, { key: 'known_hosts' }] } }],
      [{ persistentVolumeClaim: { claimName: 'host-unloads', readOnly: true } }],
      [],
      [{ persistentVolumeClaim: { claimName: 'natural-production', readOnly: true } }],
    ]);
    expect(JSON.stringify(pods)).not.toContain('SERVICES_ONLY');
  });

  test("leaves transfer's temporary folder to a volume that the values mount there", async () => {
    const own =
      'services.transfer.volumeMounts[0].name=fast,services.transfer.volumeMounts[0].mountPath=/tmp';
    const { spec } = (await render(...LEAST, '--set', own)).ofKind('Deployment').at(-1);
    expect(spec.template.spec.containers[0].volumeMounts).toEqual([{ name: 'fast', mountPath: '/tmp' }]);
  });

  const mirror = (...values) => [...LEAST, ...values.flatMap((value) => ['--set', `mirrors.${value}`])];
  test.each([
    [mirror('a.history=true'), 'source'],
    [mirror('Big_Name.source=https://git.example/a'), 'Big_Name'],
    [mirror('a.source=https://git.example/a', 'a.branch=main'), 'branch'],
    [mirror('a.source=/data/fuser'), 'mirrors.a.source: .* A path needs a claim'],
    [mirror('a.source=https://dev1:word@git.example/a'), 'mirrors.a.source: put the user and password'],
    [mirror('a.source=https://token@git.example/a'), 'mirrors.a.source: put the user and password'],
    [mirror('a.source=ssh://git@git.example:2222/a'), 'mirrors.a.existingSecret: ssh needs a Secret'],
    [mirror('a.source=https://git.example/a', 'a.claim=data'), 'a path within that volume'],
    [mirror('a.source=../b', 'a.claim=data'), 'a path within that volume'],
    [[], 'kafka.brokers'],
    [[...LEAST, '--set', 'defaults.replikas=3'], 'replikas'],
    [[...LEAST, '--set', 'ingress.enabled=true'], 'ingress.host'],
    [[...LEAST, '--set', 'kafka.sasl.mechanism=plain'], 'KAFKA_SASL_PASSWORD needs an existingSecret'],
  ])('refuses %j', async (values, fault) => {
    await expect(render(...values)).rejects.toThrow(new RegExp(`failed:[^]*${fault}`));
  });
});

test('docker-compose.yml is valid, and with its generated secrets configures every service', async () => {
  const hasPlugin = spawnSync('docker', ['compose', 'version']).status === 0;
  const { services } = parse(
    await run(hasPlugin ? 'docker' : 'docker-compose', hasPlugin ? ['compose', 'config'] : ['config'], {
      cwd: ROOT,
    }),
  );
  const secrets = folderWith();
  const generate = async () => (
    await run(process.execPath, [join(ROOT, 'deploy/make-secrets.js'), secrets]),
    filesIn(secrets)
  );
  expect(await generate()).toEqual(await generate());
  for (const service of [
    objectsService,
    predictService,
    messagesService,
    transferService,
    projectionService,
    gatewayService,
  ]) {
    const { environment, command, healthcheck } = services[service.name];
    const mounted = Object.entries(environment).map(([name, value]) => [
      name,
      value.replace('/secrets', secrets),
    ]);
    const gatewaysOwn = service === gatewayService ? {} : { STOWAGE_OIDC_USER_CLAIM: 'email' };
    expect(readClusterConfig(service, { ...Object.fromEntries(mounted), ...gatewaysOwn })).toMatchObject({
      databaseUrl: expect.stringMatching(/^postgres:\/\/stowage:\w{48}@postgres\//),
      apiTokens: [{ user: 'ADMIN' }],
    });
    expect([command, healthcheck.test.at(-1)]).toEqual([
      ['node', `dist/${service.name}.js`],
      expect.stringContaining('/health/ready'),
    ]);
  }
  expect(JSON.stringify(services.transfer.volumes)).toContain('"/tmp"');
});

test('the npm package holds the services, the console and the sample, and no sources', async () => {
  const [{ files }] = JSON.parse(
    await run('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], { cwd: ROOT }),
  );
  const paths = files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining([
      'bin/stowage.js',
      'dist/cli.js',
      'bin/commands.js',
      'dist/commands/cli.cjs',
      'dist/analysis-worker.js',
      'dist/console/index.html',
      'sample/.natural',
    ]),
  );
  expect(paths.filter((path) => /\.(ts|map)$/.test(path))).toEqual([]);
});
