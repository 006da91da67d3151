import { Injectable } from '@nestjs/common';
import type { InputOf, ReplyOf } from '@stowage/contracts';
import { Commands, Database, type Caller, type NewEvent } from '@stowage/event-store';
import { profileOf } from './profiles';

@Injectable()
export class ProfilesService {
  constructor(
    private readonly database: Database,
    private readonly commands: Commands,
  ) {}

  async get({ query }: InputOf<'getXrefProfile'>, caller: Caller): Promise<ReplyOf<'getXrefProfile'>> {
    const { id, profile } = await profileOf(this.database.pool, (query.id ?? caller.actor).toUpperCase());
    return { id, ...profile };
  }

  async change(input: InputOf<'changeXrefProfile'>, caller: Caller): Promise<ReplyOf<'changeXrefProfile'>> {
    const id = (input.query.id ?? caller.actor).toUpperCase();
    if (id !== caller.actor.toUpperCase()) caller.access.require('admin');
    const { reply } = await this.commands.begin(caller, input).step(async (db) => {
      const { profile: before } = await profileOf(db, id);
      const profile = { ...before, ...input.body, keys: { ...before.keys, ...input.body.keys } };
      const event: NewEvent = {
        type: 'stowage.xref-profile.saved.v1',
        subject: `xref-profile/${id}`,
        partitionKey: 'profiles',
        data: { id, profile },
      };
      return { events: [event], reply: profile };
    });
    return { id, ...reply };
  }
}
