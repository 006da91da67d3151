import { Injectable } from '@nestjs/common';
import {
  formatToken,
  unpackSurvey,
  type CallInSession,
  type DictionaryKey,
  type InputOf,
  type ReplyOf,
  type Survey,
} from '@stowage/contracts';
import { changeSummary, commandName, isPersonal, maintain } from '@stowage/dictionary';
import { Commands, type Caller, type Db, type Decision } from '@stowage/event-store';
import { Drafts } from './drafts';
import { HOUSEKEEPING } from './housekeeping';

type Report = ReplyOf<'maintainDictionary'>;

@Injectable()
export class MaintenanceService {
  constructor(
    private readonly commands: Commands,
    private readonly drafts: Drafts,
  ) {}

  async run({ body }: InputOf<'maintainDictionary'>, caller: Caller): Promise<Report> {
    // A retry is the same command, though the code may have changed meanwhile.
    const { survey, hits, ...call } = body;
    const command = this.commands.begin(caller, call);
    const housekeeping = call.verb === 'SPECIAL' ? HOUSEKEEPING[call.type ?? ''] : undefined;
    if (housekeeping) caller.access.require('admin');
    const { reply, position } = await command.step((db, now) =>
      housekeeping
        ? housekeeping(db, call)
        : this.decide(db, now, caller, call, { survey: survey && unpackSurvey(survey), hits }),
    );
    return {
      ...reply,
      ...(reply.changed && { commandId: command.id }),
      consistencyToken: formatToken({ predict: position }),
    };
  }

  private async decide(
    db: Db,
    now: string,
    caller: Caller,
    call: CallInSession,
    facts: { survey?: Survey; hits?: DictionaryKey[] },
  ): Promise<Decision<Report>> {
    const { reply, ...decision } = await this.drafts.decide(db, now, caller, (drafts) => ({
      ...maintain(call, { ...drafts, ...facts, now, user: caller.actor, access: caller.access }),
      title: commandName(drafts.main.model, call),
    }));
    const { result } = reply;
    const changes = reply.changes.filter(({ key }) => !isPersonal(key.type));
    const saysEnough =
      result.rows ??
      result.text ??
      (result.notes?.length && call.verb !== 'DOCUMENT' && call.verb !== 'ADD' ? true : undefined);
    const summary = saysEnough === undefined ? changeSummary(changes) : {};
    const notes = [...(result.notes ?? []), ...(summary.notes ?? [])];
    return {
      ...decision,
      reply: { ...result, rows: result.rows ?? summary.rows ?? [], notes, changed: changes.length },
    };
  }
}
