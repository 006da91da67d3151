import { Injectable } from '@nestjs/common';
import { Access, Problem, type InputOf, type Promotion, type ReplyOf } from '@stowage/contracts';
import { toStoredObject } from '@stowage/directory';
import { Commands, ContentStore, Database, type Caller } from '@stowage/event-store';
import { Transport } from '@stowage/platform';
import { findSetting, requireSetting, settingEvent, settingsOf } from '../administration/settings';
import { decideApprove, requireNextLibrary, requireSamePath } from './decide-promote';
import { freeze, selectToFreeze, type Revision } from './freeze';
import { requireStage } from './stage';

/** Reading, freezing and approving promotions. */
@Injectable()
export class PromotionsService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
  ) {}

  async list(access: Access): Promise<ReplyOf<'listPromotions'>> {
    const promotions = await settingsOf(this.database.pool, 'promotion');
    return { items: promotions.filter(({ libraries }) => access.allows('read', libraries[0])) };
  }

  async get({ params }: InputOf<'getPromotion'>, access: Access): Promise<ReplyOf<'getPromotion'>> {
    const promotion = await requireSetting(this.database.pool, 'promotion', params.name);
    access.require('read', promotion.libraries[0]);
    const revisions = await this.contents.getJson<Revision[]>(promotion.revisions);
    return {
      ...promotion,
      objects: revisions
        .filter(({ library, type }) => access.allows('read', library, type))
        .map(toStoredObject),
    };
  }

  async create({ body }: InputOf<'createPromotion'>, caller: Caller): Promise<Promotion> {
    const { name, path, description, allowMissing } = body;
    const { reply } = await this.commands.begin(caller, body).optimisticStep(async (db, at) => {
      if (await findSetting(db, 'promotion', name))
        throw new Problem('conflict', `There already is a promotion ${name}, and it is frozen`);
      const { libraries } = await requireSetting(db, 'promotion-path', path);
      const library = libraries[0]!;
      caller.access.require('promote', library);
      const unmeant = new Set(body.except?.map((each) => `${each.type} ${each.name}`));
      const objects = (await selectToFreeze(db, library, body.objects)).filter(
        (each) => !unmeant.has(`${each.type} ${each.name}`),
      );
      if (objects.length === 0) throw new Problem('invalid-request', 'body.except: leaves nothing to freeze');
      for (const { type } of objects) caller.access.require('promote', library, type);
      const { items } = await this.transport
        .client('projection')
        .call('readNeeds', { params: { library }, body: { names: objects.map((each) => each.name) } });
      const revisions = await this.contents.putJson(freeze(objects, items));

      const data = {
        name,
        path,
        libraries,
        description,
        allowMissing,
        created: { by: caller.actor, at },
        count: objects.length,
        revisions,
        steps: [],
      };
      return { events: [settingEvent(name, { type: 'stowage.promotion.created.v1', data })], reply: data };
    });
    return reply;
  }

  async approve({ params, query }: InputOf<'approvePromotion'>, caller: Caller): Promise<Promotion> {
    const { reply } = await this.commands.begin(caller, params).step(async (db, at) => {
      const promotion = await requireSetting(db, 'promotion', params.name);
      requireStage(promotion, query.stage);
      const next = requireNextLibrary(promotion);
      await requireSamePath(db, promotion);
      for (const { type } of await this.contents.getJson<Revision[]>(promotion.revisions))
        caller.access.require('approve', next, type);
      const data = decideApprove(promotion, caller.actor, at);
      return {
        events: [settingEvent(data.name, { type: 'stowage.promotion.approved.v1', data })],
        reply: data,
      };
    });
    return reply;
  }
}
