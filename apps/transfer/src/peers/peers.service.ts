import { Injectable } from '@nestjs/common';
import {
  Problem,
  type InputOf,
  type ReplyOf,
  type TransferJob,
  type TransferReport,
} from '@stowage/contracts';
import { Commands, Database, eventsOfSubjects, type Caller, type NewEvent } from '@stowage/event-store';
import { ServiceConfig, tokenDigest } from '@stowage/platform';
import { atPeer, peerOf, remoteFileOf, targetFileOf } from './peer';

const LOCAL_SYSTEM = 'local-system';

@Injectable()
export class PeersService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
    private readonly config: ServiceConfig,
  ) {}

  async local(): Promise<ReplyOf<'getLocalSystem'>> {
    const defined = (await eventsOfSubjects(this.database.pool, [LOCAL_SYSTEM])).at(-1);
    if (defined?.type !== 'stowage.local-system.defined.v1')
      throw new Problem(
        'not-found',
        'The installation has no number yet: its administrator runs SYSTRANS DEFINE',
      );
    return defined.data;
  }

  async define({ body }: InputOf<'putLocalSystem'>, caller: Caller): Promise<ReplyOf<'putLocalSystem'>> {
    caller.access.requireFile(body.file);
    const event: NewEvent = {
      type: 'stowage.local-system.defined.v1',
      subject: LOCAL_SYSTEM,
      partitionKey: LOCAL_SYSTEM,
      data: body,
    };
    await this.commands.begin(caller, body).step(() => Promise.resolve({ events: [event], reply: null }));
    return body;
  }

  report(
    { params: { number }, query }: InputOf<'getPeerReport'>,
    { actor }: Caller,
  ): Promise<TransferReport> {
    const peer = peerOf(this.config, number);
    return atPeer(number, async () => {
      const [last] = (
        await peer.call('listTransfers', { query: { workFile: remoteFileOf(actor), limit: 1 } })
      ).items;
      if (!last) throw new Problem('not-found', `${actor} has sent nothing here`);
      await peer.call('getTransfer', { params: { id: last.id }, query });
      return peer.call('getTransferReport', { params: { id: last.id } });
    });
  }

  async restart(
    { params: { number }, body: { reload } }: InputOf<'restartAtPeer'>,
    caller: Caller,
  ): Promise<TransferJob> {
    const [peer, name] = [peerOf(this.config, number, caller.dryRun), remoteFileOf(caller.actor)];
    const files = { FUSER: await targetFileOf(peer, number) };
    const body = reload
      ? ({
          function: 'load',
          utility: 'SYSTRANS',
          workFile: name,
          files,
          ...reload,
          restartFile: reload.restartFile && name,
        } as const)
      : ({ function: 'restart', restartFile: name } as const);
    const idempotencyKey = caller.idempotencyKey && tokenDigest(`${name} ${caller.idempotencyKey}`);
    return atPeer(number, () => peer.call('startTransfer', { body }, { idempotencyKey }));
  }
}
