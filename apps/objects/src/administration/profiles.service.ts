import { Injectable } from '@nestjs/common';
import { Problem, type AccessProfile, type Grant, type InputOf, type ReplyOf } from '@stowage/contracts';
import { Commands, Database, type Caller } from '@stowage/event-store';
import { EVERY_LIBRARY } from '@stowage/natural';
import { requireSetting, settingEvent, settingsOf } from './settings';

@Injectable()
export class ProfilesService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
  ) {}

  async list(): Promise<ReplyOf<'listAccessProfiles'>> {
    return { items: await settingsOf(this.database.pool, 'access-profile') };
  }

  async put({ params, body }: InputOf<'putAccessProfile'>, caller: Caller): Promise<AccessProfile> {
    const data = { ...params, ...body };
    refuseNarrowedAdmin(data.grants);
    const events = [settingEvent(data.name, { type: 'stowage.access-profile.saved.v1', data })];
    await this.commands.begin(caller, data).step(() => Promise.resolve({ events, reply: null }));
    return data;
  }

  async remove({ params }: InputOf<'removeAccessProfile'>, caller: Caller): Promise<AccessProfile> {
    const { reply } = await this.commands.begin(caller, params).step(async (db) => {
      const data = await requireSetting(db, 'access-profile', params.name);
      return {
        events: [settingEvent(data.name, { type: 'stowage.access-profile.removed.v1', data })],
        reply: data,
      };
    });
    return reply;
  }
}

/** An administrator can grant themselves anything, so such a limit would only mislead. */
export function refuseNarrowedAdmin(grants: Grant[]): void {
  if (
    grants.some(
      ({ functions, libraries, types }) =>
        functions.includes('admin') && (types ?? libraries.join() !== EVERY_LIBRARY),
    )
  ) {
    throw new Problem(
      'invalid-request',
      `"admin" cannot be narrowed: grant it on "${EVERY_LIBRARY}", without types`,
    );
  }
}
