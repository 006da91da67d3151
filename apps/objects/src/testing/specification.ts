import type { NewEvent } from '@stowage/event-store';
import { expect } from 'vitest';
import { written } from './objects';

type Decision = { events: NewEvent[] } & ({ outcome: object } | { rows: object[] });

/** A status, or any of the fields of an outcome or of a report's row. */
type Row = string | object;
/** A line such as `copied TEST/MENU.P SC`, or that line as `is` with any of the event's data. */
type Event = string | { is: string };

function readable({ type, subject, data }: NewEvent) {
  return { is: `${type.split('.')[2]} ${'forms' in data ? written(data) : subject}`, ...data };
}

export const expectEvents = (events: NewEvent[], expected: Event[]) =>
  expect(events.map(readable)).toMatchObject(expected.map((is) => (typeof is === 'string' ? { is } : is)));

const rowOf = (row: Row) => (typeof row === 'string' ? { status: row } : row);

/** Makes `given(state).when(command).thenAccepted(status, ...events)` of a decision. */
export function specification<State extends unknown[], Command extends unknown[]>(
  decide: (state: State, ...command: Command) => Decision | undefined,
) {
  return (...state: State) => ({ when: (...command: Command) => expectationsOf(decide(state, ...command)) });
}

function expectationsOf(decision: Decision | undefined) {
  const rows = decision && ('outcome' in decision ? [decision.outcome] : decision.rows);
  function thenReported(expected: Row[], ...events: Event[]): void {
    expect(rows).toMatchObject(expected.map(rowOf));
    expectEvents(decision!.events, events);
  }
  return {
    thenReported,
    thenAccepted: (row: Row, ...events: Event[]) =>
      thenReported([{ ...rowOf(row), rejected: false }], ...events),
    thenRejected: (row: Row) => thenReported([{ ...rowOf(row), rejected: true }]),
    thenPassedOver: () => expect(decision).toBeUndefined(),
  };
}
