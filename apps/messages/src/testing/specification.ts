import type { Message } from '@stowage/contracts';
import type { NewEvent } from '@stowage/event-store';
import { expect } from 'vitest';
import { eventOf, type Find, type Verdict } from '../range/verdict';
import { finderOf, written } from './messages';

/** A status, or any of the fields of an outcome. */
type Outcome = string | object;

/** Such as `added APP/7/1 short|long`. */
export const lineOf = ({ type, data }: NewEvent) => `${type.split('.')[2]} ${written(data as Message)}`;

/** Makes `given(...messages).when(command).thenAccepted(status, ...events)` of a decision. */
export function specification<Command extends unknown[]>(
  decide: (find: Find, ...command: Command) => Verdict | undefined,
) {
  return (...held: string[]) => ({
    when: (...command: Command) => expectationsOf(decide(finderOf(held), ...command)),
  });
}

function expectationsOf(verdict: Verdict | undefined) {
  function check(outcome: Outcome, rejected: boolean, events: string[]): void {
    expect(verdict?.outcome).toMatchObject({
      ...(typeof outcome === 'string' ? { status: outcome } : outcome),
      rejected,
    });
    expect(verdict!.writes.map(eventOf).map(lineOf)).toEqual(events);
  }
  return {
    thenAccepted: (outcome: Outcome, ...events: string[]) => check(outcome, false, events),
    thenRejected: (outcome: Outcome) => check(outcome, true, []),
    thenPassedOver: () => expect(verdict).toBeUndefined(),
  };
}
