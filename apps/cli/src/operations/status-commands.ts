import { counted, textTable, type RequestOf, type ServiceStatus } from '@stowage/contracts';
import { InvalidArgumentError, type Command } from 'commander';
import { wholeNumber } from '../support/arguments';
import { connect } from '../support/connect';
import { isDryRun } from '../support/dry-run';
import { print } from '../support/output';
import { mirrorTable } from '../sync/mirror-commands';
import { webhookLines } from './webhook-commands';

const TROUBLE_EXIT_CODE = 4;

type Address = { service: RequestOf<'resumeLibrary'>['params']['service']; consumer: string };

function consumerAddress(text: string): Address {
  const [, service, consumer] = /^(\w+)\/(\w+)$/.exec(text.toLowerCase()) ?? [];
  if (!consumer) throw new InvalidArgumentError('Expected SERVICE/CONSUMER, such as predict/objects.');
  return { service: service as Address['service'], consumer };
}

export function addStatusCommands(program: Command): void {
  const status = program
    .command('status')
    .description('how the services are doing; retry or skip a failed event');
  status
    .command('show', { isDefault: true })
    .description(
      `logs, consumers, jobs, webhooks and mirrors; exits with ${TROUBLE_EXIT_CODE} if an operator is needed`,
    )
    .action(async () => {
      const reply = await connect().call('getStatus', {});
      print(reply, () => [
        ...statusLines(reply.services),
        '',
        ...(reply.troubles.length > 0 ? reply.troubles : ['All is well.']),
      ]);
      if (reply.troubles.length > 0) process.exitCode = TROUBLE_EXIT_CODE;
    });
  const resuming = (name: string, description: string) =>
    status
      .command(name)
      .description(description)
      .argument('<consumer>', 'such as predict/objects', consumerAddress)
      .argument('<library>');
  resuming('retry', 'try the events of a stopped library again').action((address: Address, library: string) =>
    resume(address, library),
  );
  resuming('skip', 'leave out the event that has stopped a library, and go on')
    .argument('<position>', 'of that event', wholeNumber)
    .action((address: Address, library: string, position: number) => resume(address, library, position));
  status
    .command('restored')
    .description('tell subscribers that a backup was restored')
    .action(async () => {
      const reply = await connect().call('announceRestore', {});
      print(reply, () =>
        Object.entries(reply.positions).map(
          ([log, position]) => `Announced in the ${log} log, as event ${position}.`,
        ),
      );
    });
}

async function resume({ service, consumer }: Address, library: string, skip?: number): Promise<void> {
  const reply = await connect().call('resumeLibrary', {
    params: { service },
    body: { consumer, library, skip },
  });
  const { stop } = reply;
  print(reply, () => [
    !stop
      ? `${library} has caught up.`
      : stop.isReleased
        ? `${library} is going on, with ${counted(stop.held, 'event')} left.`
        : `${library} is stopped at event ${stop.position}: ${stop.error}`,
  ]);
  if (stop && !stop.isReleased && !isDryRun()) process.exitCode = TROUBLE_EXIT_CODE;
}

function statusLines(services: ServiceStatus[]): string[] {
  const running = ({ jobs }: ServiceStatus) => (jobs ? jobs.reading! + jobs.storing! : '');
  const webhooks = services.flatMap((service) => service.webhooks ?? []);
  const mirrors = services.flatMap((service) => service.mirrors ?? []);
  return [
    ...textTable([
      ['Service', 'State', 'Schema', 'Events', 'Not on Kafka', 'Running jobs'],
      ...services.map((each) => [
        each.name,
        each.error ? 'down' : 'up',
        each.schema ?? '',
        each.log?.position ?? '',
        each.log?.backlog ?? '',
        running(each),
      ]),
    ]),
    '',
    ...textTable([
      ['Consumer', 'Reads', 'Position', 'Lag', 'Stopped', 'Skipped'],
      ...services.flatMap(({ name, consumers }) =>
        consumers.map((each) => [
          `${name}/${each.name}`,
          each.source,
          each.position,
          each.lag ?? '?',
          each.stops.map(({ library }) => library).join(' '),
          each.skipped.map(({ position }) => position).join(' '),
        ]),
      ),
    ]),
    ...(webhooks.length > 0 ? ['', ...webhookLines(webhooks)] : []),
    ...(mirrors.length > 0 ? ['', ...mirrorTable(mirrors)] : []),
  ];
}
