import { Injectable } from '@nestjs/common';
import { formatToken, type LogName } from '@stowage/contracts';
import { Commands, Logger, type Caller, type Command, type Db, type Decision } from '@stowage/event-store';
import { QueryFailedError } from 'typeorm';
import { UserExits, type Refusal } from '../exits/user-exits';

const BATCH_SIZE = 1000;
const NOT_ASKED: Refusal = { status: 'Exit: 999', detail: 'it changed while the exit was being asked' };
/** SQLSTATEs of a connection that broke, which leaves open whether the commit happened. */
const OUTCOME_UNKNOWN = /^(08|57P)/;

/** Has the last word on an item that would be processed, by its ID. */
export type RefusalOf = (id: string) => Refusal | undefined;

/** A function such as COPY, over the objects or messages that a request selects. */
export interface Range<Item, Reply> {
  log: LogName;
  /** For the history, unless the caller has words of its own. */
  inWords: string;
  /** What the user exit for requests is told. */
  facts: object;
  select(db: Db): Promise<Item[]>;
  /** Asked before each batch, outside its transaction. */
  refusalOfBatch?(): Promise<Refusal | undefined>;
  /** `selection` is the same array for every batch. */
  decide(
    db: Db,
    at: string,
    batch: Item[],
    refusalOf: RefusalOf,
    selection: Item[],
  ): Promise<Decision<Reply>>;
  /** The items that a batch has processed, with what the user exits are told about each. */
  processedIn(reply: Reply): { id: string; facts: object }[];
}

export interface RangeResult<Reply> {
  commandId: string;
  /** One for each batch. */
  replies: Reply[];
  consistencyToken: string;
}

/** Runs a range in order, with one transaction for each batch, and asks the user exits on the way. */
@Injectable()
export class RangeEngine {
  constructor(
    private readonly commands: Commands,
    private readonly exits: UserExits,
    private readonly logger: Logger,
  ) {}

  async run<Item, Reply>(
    caller: Caller,
    request: object,
    range: Range<Item, Reply>,
  ): Promise<RangeResult<Reply>> {
    await this.exits.require('request', caller, range.facts);
    const command = this.commands.begin(
      { ...caller, commandText: caller.commandText ?? range.inWords },
      request,
    );
    // The selection is fixed first, or a rename could meet its own results further down the range.
    const selected = await command.step(async (db) => ({ events: [], reply: await range.select(db) }));
    let { position } = selected;
    const replies: Reply[] = [];
    for (let start = 0; start < selected.reply.length; start += BATCH_SIZE) {
      const step = await this.runBatch(
        command,
        caller,
        range,
        selected.reply.slice(start, start + BATCH_SIZE),
        selected.reply,
      );
      replies.push(step.reply);
      position = step.position;
    }
    return { commandId: command.id, replies, consistencyToken: formatToken({ [range.log]: position }) };
  }

  private async runBatch<Item, Reply>(
    command: Command,
    caller: Caller,
    range: Range<Item, Reply>,
    batch: Item[],
    selection: Item[],
  ) {
    const deciding = (refusalOf: RefusalOf) => (db: Db, at: string) =>
      range.decide(db, at, batch, refusalOf, selection);
    const ofAll = await range.refusalOfBatch?.();
    let refusalOf: RefusalOf = () => ofAll;
    if (!ofAll && this.exits.has('beforeObject')) {
      const { reply } = await command.preview(deciding(refusalOf));
      refusalOf = await this.askExit(caller, range.processedIn(reply));
    }
    const step = await command.step(deciding(refusalOf)).catch((error: unknown) => {
      const refusal = this.storageRefusal(error);
      return command.preview(deciding(() => refusal));
    });
    await this.exits.tell('afterObject', caller, ...range.processedIn(step.reply).map(({ facts }) => facts));
    return step;
  }

  /** The exit is asked outside the transaction, about what would be processed. */
  private async askExit(caller: Caller, items: { id: string; facts: object }[]): Promise<RefusalOf> {
    const refusals = await this.exits.askEach(
      'beforeObject',
      caller,
      items.map(({ facts }) => facts),
    );
    const answers = new Map(items.map(({ id }, index) => [id, refusals[index]]));
    return (id) => (answers.has(id) ? answers.get(id) : NOT_ASKED);
  }

  /** A batch that the database has certainly backed out is rejected, and the range goes on. All else is rethrown. */
  private storageRefusal(error: unknown): Refusal {
    const { code = '' } = error as { code?: string };
    const isBackedOut =
      error instanceof QueryFailedError &&
      /^[0-9A-Z]{5}$/.test(code) &&
      code !== 'EPIPE' &&
      !OUTCOME_UNKNOWN.test(code);
    if (!isBackedOut) throw error;
    this.logger.error({ err: error }, 'The database refused a batch');
    return { status: 'DB Error: 009', detail: `backed out with SQLSTATE ${code}` };
  }
}
