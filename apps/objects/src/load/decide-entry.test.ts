import { describe, expect, test } from 'vitest';
import { ExternalNames } from '../storing/external-names';
import { anObject, EARLIER, XREF } from '../testing/objects';
import { specification } from '../testing/specification';
import { decideEntry, decideRemoval, incomingOf } from './decide-entry';

const [BEFORE, SAME, AFTER] = ['2019-01-01T00:00:00.000Z', EARLIER.at, '2021-01-01T00:00:00.000Z'];

/** With X, the work file carries its XRef data. */
function anEntry(object, details) {
  const state = anObject(object, { hash: 'new', ...details });
  return { kind: 'object', ...state, xref: state.cataloged?.hasXref ? 'analysis' : undefined };
}

function load(held, entry, { replace = 'none', xref = 'N', ...more } = {}) {
  const loading = {
    library: 'APP',
    rules: { replace, xref },
    externalNames: new ExternalNames(held),
    ...more,
  };
  const existing = held.find(({ name }) => name === entry.name);
  return decideEntry(7, entry, incomingOf(entry, loading), existing, loading);
}
const given = specification(load);
const rejected = (status, ...parts) => ({ status, rejected: true, parts });

describe('an entry of the internal format', () => {
  test('is stored with the forms, user and time that it carries', () => {
    given()
      .when(anEntry('APP/MENU.P SC'))
      .thenAccepted(
        { status: 'Loaded', index: 7, parts: ['saved', 'cataloged'] },
        { is: 'loaded APP/MENU.P SC', saved: EARLIER, cataloged: EARLIER },
      );
    given().when(anEntry('APP/MENU.P S')).thenAccepted('Loaded', 'loaded APP/MENU.P S');
  });

  test.each([
    ['all', AFTER],
    ['older', BEFORE],
    ['not-newer', BEFORE],
    ['not-newer', SAME],
  ])('with the rule "%s" replaces what was stored on %s', (replace, at) => {
    given(anObject('APP/MENU.P S', { at }))
      .when(anEntry('APP/MENU.P S'), { replace })
      .thenAccepted('Replaced', { is: 'loaded APP/MENU.P S', saved: { hash: 'new' } });
  });

  test.each([
    ['none', BEFORE],
    ['older', SAME],
    ['older', AFTER],
    ['not-newer', AFTER],
  ])('with the rule "%s" keeps what was stored on %s', (replace, at) => {
    given(anObject('APP/MENU.P S', { at }))
      .when(anEntry('APP/MENU.P S'), { replace })
      .thenRejected('Not Replaced');
  });

  test('has each form judged alone', () => {
    given(anObject('APP/MENU.P S'))
      .when(anEntry('APP/MENU.P SC'))
      .thenReported([{ status: 'Loaded', parts: ['cataloged'] }, rejected('Not Replaced', 'saved')], {
        is: 'loaded APP/MENU.P SC',
        forms: ['cataloged'],
        saved: { hash: 'source' },
      });
  });

  test('has forms that are rejected alike reported in one row', () => {
    given(anObject('APP/MENU.P SC'))
      .when(anEntry('APP/MENU.P SC'))
      .thenReported([rejected('Not Replaced', 'saved', 'cataloged')]);
  });

  test('replaces an object of another type whole, if every form of that gives way', () => {
    const map = {
      ...anObject('APP/MENU.M S', { at: BEFORE }),
      cataloged: anObject('APP/MENU.M C', { at: AFTER }).cataloged,
    };
    given(map).when(anEntry('APP/MENU.P S'), { replace: 'older' }).thenRejected('Not Replaced');
    given(map)
      .when(anEntry('APP/MENU.P S'), { replace: 'all' })
      .thenAccepted('Replaced', 'loaded APP/MENU.P S');
  });

  test('loses its cataloged form if another subroutine has its external name', () => {
    given(anObject('APP/OLDS.S SC', { externalName: 'TAX' }))
      .when(anEntry('APP/NEWS.S SC', { externalName: 'TAX' }))
      .thenReported(
        [
          { status: 'Loaded', parts: ['saved'] },
          { ...rejected('Subrtn Exists', 'cataloged'), reason: 'OLDS has the subroutine name TAX' },
        ],
        'loaded APP/NEWS.S S',
      );
  });

  test('claims its external name against the later entries of its batch', () => {
    const externalNames = new ExternalNames([]);
    const statuses = ['ONES', 'TWOS'].map(
      (name) =>
        load([], anEntry(`APP/${name}.S C`, { externalName: 'TAX' }), { externalNames }).rows[0].status,
    );
    expect(statuses).toEqual(['Loaded', 'Subrtn Exists']);
  });
});

describe('XREF', () => {
  const documented = new Set(['KNOWN']);

  test.each(['S', 'Y', 'F'])('%s loads the XRef data of the entry', (xref) => {
    given()
      .when(anEntry('APP/KNOWN.P SCX'), { xref, documented })
      .thenAccepted('Loaded', { is: 'loaded APP/KNOWN.P SCX', xref: 'analysis' });
  });

  test.each([
    ['N', 'SCX'],
    ['DOC', 'SCX'],
    ['DOC', 'SC'],
    ['S', 'SC'],
  ])('%s loads the forms %s without XRef data', (xref, forms) => {
    given()
      .when(anEntry(`APP/KNOWN.P ${forms}`), { xref, documented })
      .thenAccepted('Loaded', { is: 'loaded APP/KNOWN.P SC', xref: undefined });
  });

  test.each([
    ['Y', 'KNOWN.P SC', 'No Xref'],
    ['F', 'KNOWN.P SC', 'No Xref'],
    ['F', 'OTHER.P SCX', 'Not in Prd'],
    ['DOC', 'OTHER.P SC', 'Not in Prd'],
  ])('%s rejects both forms of %s as "%s"', (xref, object, status) => {
    given()
      .when(anEntry(`APP/${object}`), { xref, documented })
      .thenReported([rejected(status, 'saved', 'cataloged')]);
  });

  test('data is not loaded for a cataloged form that is kept', () => {
    given(anObject('APP/MENU.P C'))
      .when(anEntry('APP/MENU.P SCX'), { xref: 'S' })
      .thenReported(['Loaded', 'Not Replaced'], { is: 'loaded APP/MENU.P SC', xref: undefined });
  });
});

describe('a source of a Transfer file', () => {
  const stowing = XREF.ON;

  test('is stowed with its own user, time and version, and reported as a source', () => {
    given()
      .when(anEntry('APP/MENU.P S', { naturalVersion: '6307' }), { stowing })
      .thenAccepted(
        { status: 'Loaded', parts: ['saved'] },
        {
          is: 'loaded APP/MENU.P SCX',
          cataloged: { source: { hash: 'new' }, naturalVersion: '6307', ...EARLIER },
        },
      );
  });

  test('is only saved if it is copycode', () => {
    given().when(anEntry('APP/LOG.C S'), { stowing }).thenAccepted('Loaded', 'loaded APP/LOG.C S');
  });

  test("follows the library's XREF setting, not the option of the load", () => {
    given()
      .when(anEntry('APP/MENU.P S'), { stowing: XREF.OFF, xref: 'Y' })
      .thenAccepted('Loaded', 'loaded APP/MENU.P SC');
  });

  test('is not cataloged where the stored source is kept', () => {
    given(anObject('APP/MENU.P S'))
      .when(anEntry('APP/MENU.P S'), { stowing })
      .thenReported([rejected('Not Replaced', 'saved')]);
  });

  test('is saved, but not cataloged, if the setting wants it documented', () => {
    given()
      .when(anEntry('APP/MENU.P S'), { stowing: XREF.FORCE })
      .thenReported(['Loaded', rejected('Not in Prd', 'cataloged')], 'loaded APP/MENU.P S');
  });
});

describe('a removal', () => {
  const given = specification(([held], entry) => decideRemoval(7, anEntry(entry), held && anObject(held)));

  test('deletes the forms that both the entry and the object have', () => {
    given('APP/MENU.P SC')
      .when('APP/MENU.P S')
      .thenAccepted({ status: 'Deleted', parts: ['saved'] }, 'deleted APP/MENU.P C');
    given('APP/MENU.P C')
      .when('APP/MENU.P SC')
      .thenAccepted({ status: 'Deleted', parts: ['cataloged'] }, 'deleted APP/MENU.P gone');
  });

  test.each([undefined, 'APP/MENU.P C', 'APP/MENU.M S'])("does not find a program's source in %s", (held) => {
    given(held).when('APP/MENU.P S').thenRejected('Not Found');
  });
});
