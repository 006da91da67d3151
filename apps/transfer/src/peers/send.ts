import { counted } from '@stowage/contracts';
import { InternalWriter, type Packed } from '@stowage/formats';
import { withTextOptions } from '../load/text';
import { Work, type Outcome } from '../transfers/work';
import { outgoing, ruleCodeFor, writeAll } from '../unload/unload';
import { WorkFileSink } from '../work-files/sink';
import { piecesOf } from '../work-files/state';
import { atPeer, peerOf, remoteFileOf, targetFileOf } from './peer';

/** Sends sources and messages to a peer, and starts the load there. It does not wait: the peer may be waiting for us. */
export async function send(work: Work): Promise<Outcome> {
  const { request, caller, contents, run } = work;
  const number = request.peer!;
  const peer = peerOf(work.config, number);
  const file = await targetFileOf(peer, number);
  const ruleCode = await ruleCodeFor(work);
  const sent = { bytes: 0, spared: 0 };

  async function* thinned(): AsyncGenerator<Packed[]> {
    for await (const all of outgoing(work, true)) {
      const group = all.map((packed) => withTextOptions(packed, work, true, ruleCode));
      const hashes = [
        ...new Set(
          group.flatMap((packed) => (packed.entry.kind === 'object' ? [...packed.contents.keys()] : [])),
        ),
      ];
      const known = new Set(
        hashes.length > 0
          ? (await atPeer(number, () => peer.call('findContents', { body: { hashes } }))).hashes
          : [],
      );
      for (const [hash, { length }] of group.flatMap((packed) => [...packed.contents]))
        sent[known.has(hash) ? 'spared' : 'bytes'] += length;
      yield group.map(({ entry, contents: own }) => ({
        entry,
        contents: new Map([...own].filter(([hash]) => !known.has(hash))),
      }));
    }
  }

  const [writer, sink] = [
    new InternalWriter({ utility: 'SYSTRANS' }),
    new WorkFileSink(caller.dryRun ? undefined : contents),
  ];
  await sink.write(writer.start(run.job.requestedAt));
  await writeAll(work, thinned(), writer, sink);
  const written = await sink.close(writer.end().trailer);
  work.findings.notes.push(
    `${counted(sent.bytes, 'byte')} of sources to send; system ${number} already has ${sent.spared}.`,
  );
  if (caller.dryRun) return {};

  const name = remoteFileOf(caller.actor);
  const body = {
    function: 'load',
    utility: 'SYSTRANS',
    workFile: name,
    files: { FUSER: file },
    replace: request.replace,
    restartFile: request.restartFile && name,
  } as const;
  await atPeer(number, async () => {
    await peer.call('putWorkFile', { query: { name }, body: piecesOf(contents, written) });
    await peer.call('startTransfer', { body }, { idempotencyKey: run.job.id });
  });
  return {};
}
