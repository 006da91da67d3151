import { Injectable } from '@nestjs/common';
import { Problem, requireKnownTypes, type InputOf, type ReplyOf, type Webhook } from '@stowage/contracts';
import { Commands, ContentStore, Database, requireReached, type Caller } from '@stowage/event-store';
import { OwnStatus, ServiceConfig, Transport } from '@stowage/platform';
import { randomBytes, randomUUID } from 'node:crypto';
import { requireSetting, settingEvent, settingsOf } from '../administration/settings';
import { addressProblem } from './allowed-hosts';
import { describeWebhook, webhookStatuses } from './progress';

const KEY_BYTES = 32;
const MAX_WEBHOOKS = 100;

@Injectable()
export class WebhooksService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
    status: OwnStatus,
  ) {
    status.addPart(async () => ({ webhooks: (await this.list()).items }));
  }

  async list(): Promise<ReplyOf<'listWebhooks'>> {
    return { items: await webhookStatuses(this.database.pool, this.transport) };
  }

  async put(
    { params: { name }, body }: InputOf<'putWebhook'>,
    caller: Caller,
  ): Promise<ReplyOf<'putWebhook'>> {
    const problem = addressProblem(body.url, this.config.webhookHosts);
    if (problem) throw new Problem('invalid-request', `body.url: ${problem}`);
    requireKnownTypes(body);
    const { position } = await this.transport.logOf(body.log).head();
    requireReached(body.after, position);
    const described = describeWebhook({ name, ...body });
    const { reply: newSecret } = await this.commands.begin(caller, { name, body }).step(async (db) => {
      const all = await settingsOf(db, 'webhook');
      const earlier = all.find((each) => each.name === name);
      if (!earlier && all.length >= MAX_WEBHOOKS)
        throw new Problem('conflict', `There can be ${MAX_WEBHOOKS} webhooks`);
      const secret =
        earlier && !body.rotateSecret ? earlier.secret : await this.contents.put(randomBytes(KEY_BYTES));
      const goesOn = earlier?.log === body.log && body.after === undefined;
      const { run, after } = goesOn ? earlier : { run: randomUUID(), after: body.after ?? position };
      await this.database.signals.send(db, 'configured');
      return {
        events: [
          settingEvent(name, {
            type: 'stowage.webhook.saved.v1',
            data: { ...described, run, after, secret },
          }),
        ],
        reply: secret === earlier?.secret ? null : secret,
      };
    });
    return {
      ...described,
      secret:
        newSecret && !caller.dryRun
          ? `whsec_${(await this.contents.get(newSecret)).toString('base64')}`
          : undefined,
    };
  }

  async remove({ params: { name } }: InputOf<'removeWebhook'>, caller: Caller): Promise<Webhook> {
    const { reply } = await this.commands.begin(caller, name).step(async (db) => {
      const data = describeWebhook(await requireSetting(db, 'webhook', name));
      await this.database.signals.send(db, 'configured');
      return { events: [settingEvent(name, { type: 'stowage.webhook.removed.v1', data })], reply: data };
    });
    return reply;
  }
}
