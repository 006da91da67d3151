import { Injectable } from '@nestjs/common';
import {
  fewOf,
  formatToken,
  isObjectEvent,
  needLabel,
  Problem,
  type InputOf,
  type Promotion,
  type ReplyOf,
} from '@stowage/contracts';
import { findLibraries, findObjects, keyOf } from '@stowage/directory';
import { changesOf, Commands, ContentStore, type Caller, type Db } from '@stowage/event-store';
import { inheritedSteplibs, searchOrder } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import { requireSetting, settingEvent } from '../administration/settings';
import { libraryCreation } from '../libraries/library-events';
import { warningsAbout } from '../storing/effects';
import { ExternalNames } from '../storing/external-names';
import { decideUndo } from '../undo/decide-undo';
import { decidePromote, missingLines, requireNextLibrary, requireSamePath } from './decide-promote';
import { someOf, type Revision } from './freeze';
import { requireStage } from './stage';

/** Moving a promotion forwards and back, each in one transaction. A library's lock does not stop these. */
@Injectable()
export class StepsService {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
  ) {}

  async promote({ params, query }: InputOf<'promote'>, caller: Caller): Promise<ReplyOf<'promote'>> {
    const command = this.commands.begin({ ...caller, commandText: `promote ${params.name}` }, params);
    const { reply, position } = await command.optimisticStep(async (db, at) => {
      const before = await requireSetting(db, 'promotion', params.name);
      requireStage(before, query.stage);
      const { name, libraries, steps, approval } = before;
      const to = requireNextLibrary(before);
      await requireSamePath(db, before);
      const revisions = await this.contents.getJson<Revision[]>(before.revisions);
      const existing = await findObjects(
        db,
        revisions.map((revision) => keyOf({ ...revision, library: to })),
      );
      for (const { type } of [...revisions, ...existing.values()]) caller.access.require('promote', to, type);
      const unapproved = `Promotion ${name} needs a second user's approval for ${to}`;
      if (!approval && !caller.dryRun) throw new Problem('conflict', unapproved);

      const creation = await libraryCreation(db, to, libraries[steps.length]);
      const order = await orderOf(db, to, libraries[steps.length]!);
      await this.requireTargets(before, revisions, order);
      const verdicts = decidePromote(revisions, to, existing, await ExternalNames.of(db, to));
      const step = { to, by: caller.actor, at, approvedBy: approval?.by ?? '', commandId: command.id };
      const promotion = { ...before, steps: [...steps, step], approval: undefined };
      const dynamic = revisions
        .filter((revision) => revision.callsDynamically)
        .map((revision) => revision.name);
      return {
        events: [
          ...creation,
          ...verdicts.flatMap(({ events }) => events),
          settingEvent(name, { type: 'stowage.promotion.promoted.v1', data: promotion }),
        ],
        readPartitions: order,
        reply: {
          promotion,
          outcomes: verdicts.map(({ outcome }) => outcome),
          warnings: [
            ...(approval ? [] : [`${unapproved}.`]),
            ...(dynamic.length > 0 ? [`The dynamic calls of ${fewOf(dynamic)} cannot be checked.`] : []),
          ],
        },
      };
    });
    return { ...reply, commandId: command.id, consistencyToken: formatToken({ objects: position }) };
  }

  async rollBack(
    { params, query }: InputOf<'rollBackPromotion'>,
    caller: Caller,
  ): Promise<ReplyOf<'rollBackPromotion'>> {
    const commandText = `roll back ${params.name}`;
    const command = this.commands.begin({ ...caller, commandText }, params);
    const { reply, position } = await command.step(async (db) => {
      const before = await requireSetting(db, 'promotion', params.name);
      requireStage(before, query.stage);
      const last = before.steps.at(-1);
      if (!last)
        throw new Problem('conflict', `Promotion ${before.name} has made no step that could be rolled back`);
      const all = await changesOf(db, last.commandId);
      for (const { after } of all)
        if (isObjectEvent(after)) caller.access.require('promote', last.to, after.data.type);

      const { events, changes, effects } = await decideUndo(db, all);
      const promotion = { ...before, steps: before.steps.slice(0, -1), approval: undefined };
      const origin = { ...caller, commandText, commandId: command.id, undoes: last.commandId };
      return {
        events: [
          ...events,
          settingEvent(before.name, { type: 'stowage.promotion.rolled-back.v1', data: promotion }),
        ].map((event) => ({ ...event, origin })),
        readPartitions: [last.to],
        reply: { promotion, changes, effects: caller.dryRun ? [effects] : [] },
      };
    });
    const { effects, ...rest } = reply;
    const warnings = (await warningsAbout(this.transport, caller, effects)) ?? [];
    return { ...rest, warnings, commandId: command.id, consistencyToken: formatToken({ objects: position }) };
  }

  private async requireTargets(promotion: Promotion, revisions: Revision[], order: string[]): Promise<void> {
    const library = order[0]!;
    const needs = [
      ...new Map(
        revisions.flatMap((revision) => revision.needs).map((need) => [needLabel(need), need]),
      ).values(),
    ];
    const added = revisions.map(({ name, type, externalName }) => ({ library, name, type, externalName }));
    const { items } = await this.transport
      .client('projection')
      .call('findUnmet', { body: { order, added, needs } });
    const missing = missingLines(promotion, revisions, items);
    if (missing.length > 0)
      throw new Problem(
        'conflict',
        `Nothing was promoted, as ${library} and its steplibs would lack:${someOf(missing)}`,
      );
  }
}

async function orderOf(db: Db, library: string, filledFrom: string): Promise<string[]> {
  const known = await findLibraries(db, [library, filledFrom]);
  return searchOrder(
    library,
    known.get(library)?.steplibs ??
      inheritedSteplibs(known.get(filledFrom)?.steplibs ?? [], filledFrom, library),
  );
}
