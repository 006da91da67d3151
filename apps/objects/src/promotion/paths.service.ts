import { Injectable } from '@nestjs/common';
import { Access, type InputOf, type PromotionPath, type ReplyOf } from '@stowage/contracts';
import { Commands, Database, type Caller } from '@stowage/event-store';
import { requireSetting, settingEvent, settingsOf } from '../administration/settings';

@Injectable()
export class PathsService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
  ) {}

  async list(access: Access): Promise<ReplyOf<'listPromotionPaths'>> {
    const paths = await settingsOf(this.database.pool, 'promotion-path');
    return {
      items: paths.filter(({ libraries }) => libraries.some((library) => access.allows('read', library))),
    };
  }

  async put({ params, body }: InputOf<'putPromotionPath'>, caller: Caller): Promise<PromotionPath> {
    const data = { ...params, ...body };
    for (const library of data.libraries) caller.access.require('admin', library);
    const events = [settingEvent(data.name, { type: 'stowage.promotion-path.saved.v1', data })];
    await this.commands.begin(caller, data).step(() => Promise.resolve({ events, reply: null }));
    return data;
  }

  async remove({ params }: InputOf<'removePromotionPath'>, caller: Caller): Promise<PromotionPath> {
    const { reply } = await this.commands.begin(caller, params).step(async (db) => {
      const data = await requireSetting(db, 'promotion-path', params.name);
      return {
        events: [settingEvent(data.name, { type: 'stowage.promotion-path.removed.v1', data })],
        reply: data,
      };
    });
    return reply;
  }
}
