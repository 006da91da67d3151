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
    for (const values of [LEAST, ALL]) {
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

  test.each([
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
      'dist/commands/cli.js',
      'dist/analysis-worker.js',
      'dist/console/index.html',
      'sample/.natural',
    ]),
  );
  expect(paths.filter((path) => /\.(ts|map)$/.test(path))).toEqual([]);
});
