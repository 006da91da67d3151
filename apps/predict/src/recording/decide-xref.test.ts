import { describe, expect, test } from 'vitest';
import { addressOf, anObjectEvent, anXrefEvent, CATALOGED_BY } from '../testing/events';
import { decideXref, touchesXref } from './decide-xref';

/** The analyser finds `found-N` in what the event at position N catalogs. */
function decide(past, events) {
  const analyses = new Map(events.map((event) => [event, `found-${event.position}`]));
  const latest = new Map(past.map(({ subject, data }) => [subject, data]));
  return decideXref(
    events,
    analyses,
    [...latest.values()].filter(({ hash }) => hash),
    past,
  );
}

/** The state is this service's log so far. */
const given = (...past) => ({
  when: (...events) => ({
    thenEvents: (...expected) =>
      expect(
        decide(past, events).map(({ type, data }) =>
          `${type.split('.')[2]} ${data.library}/${data.name} ${data.hash ?? ''}`.trim(),
        ),
      ).toEqual(expected),
  }),
});
const MENU = anXrefEvent(1, 'DEV/MENU', 'old');
const from = addressOf('DEV/MENU');
const gone = { cataloged: null };

describe('cataloging', () => {
  test('records the analysis with the user and time of the cataloged form, as part of the same command', () => {
    expect(decide([], [anObjectEvent(5, 'cataloged', 'DEV/MENU')])).toMatchObject([
      {
        type: 'stowage.xref.recorded.v1',
        subject: 'DEV/object/MENU',
        partitionKey: 'DEV',
        data: { ...from, type: 'P', hash: 'found-5', ...CATALOGED_BY },
        origin: { actor: 'BERT', commandId: 'command-5', cause: '/stowage/objects#5' },
      },
    ]);
  });

  test('replaces the earlier data', () => {
    given(MENU)
      .when(anObjectEvent(5, 'stowed', 'DEV/MENU'))
      .thenEvents('recorded DEV/MENU found-5');
  });
});

describe('a copy', () => {
  test('gets the data of its source, not an analysis', () => {
    given(MENU)
      .when(anObjectEvent(5, 'copied', 'TEST/MENU', { from }))
      .thenEvents('recorded TEST/MENU old');
  });

  test('gets the data that its source was given in the same batch', () => {
    given(MENU)
      .when(anObjectEvent(5, 'stowed', 'DEV/MENU'), anObjectEvent(6, 'copied', 'TEST/MENU', { from }))
      .thenEvents('recorded DEV/MENU found-5', 'recorded TEST/MENU found-5');
  });

  test('with XREF N removes the data of what it replaces', () => {
    given(MENU, anXrefEvent(2, 'TEST/MENU', 'replaced'))
      .when(anObjectEvent(5, 'copied', 'TEST/MENU', { from, hasXref: false }))
      .thenEvents('removed TEST/MENU');
  });

  test('that is a move takes the data away from its source', () => {
    given(MENU)
      .when(anObjectEvent(5, 'moved', 'TEST/MENU', { from }), anObjectEvent(6, 'deleted', 'DEV/MENU', gone))
      .thenEvents('recorded TEST/MENU old', 'removed DEV/MENU');
  });
});

test('a load records the data that its work file brought', () => {
  given()
    .when(anObjectEvent(5, 'loaded', 'DEV/MENU', { xref: 'brought' }))
    .thenEvents('recorded DEV/MENU brought');
});

test('a deletion removes data only where there is any', () => {
  const deleted = (position) => anObjectEvent(position, 'deleted', 'DEV/MENU', gone);
  given().when(deleted(5)).thenEvents();
  given(MENU).when(deleted(5), deleted(6)).thenEvents('removed DEV/MENU');
});

describe('an earlier revision', () => {
  const history = [MENU, anXrefEvent(3, 'DEV/MENU'), anXrefEvent(5, 'DEV/MENU', 'new')];
  const restored = (revision) => anObjectEvent(9, 'restored', 'DEV/MENU', { revision });

  test.each([1, 2])('gets back the data that it had at position %i', (revision) => {
    given(...history)
      .when(restored(revision))
      .thenEvents('recorded DEV/MENU old');
  });

  test('that had none loses the present data', () => {
    given(...history)
      .when(restored(4))
      .thenEvents('removed DEV/MENU');
  });

  test('is promoted with the data that it had when it was frozen', () => {
    given(...history)
      .when(anObjectEvent(9, 'promoted', 'TEST/MENU', { from, revision: 1 }))
      .thenEvents('recorded TEST/MENU old');
  });

  test('can be one of the same batch', () => {
    given()
      .when(anObjectEvent(7, 'stowed', 'DEV/MENU'), anObjectEvent(8, 'stowed', 'DEV/MENU'), restored(7))
      .thenEvents('recorded DEV/MENU found-7', 'recorded DEV/MENU found-8', 'recorded DEV/MENU found-7');
  });
});

test.each([
  ['a cataloged form', {}, true],
  ['a saved form alone', { forms: ['saved'] }, false],
  ['cataloging with XREF OFF', { keepsXref: true }, false],
  ['a DDM', { type: 'V' }, false],
])('whether %s concerns XRef data: %j gives %s', (_, change, concerns) => {
  expect(touchesXref(anObjectEvent(5, 'stowed', 'DEV/MENU', change))).toBe(concerns);
});
