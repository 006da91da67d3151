import { describe, test } from 'vitest';
import { objectEvent } from '../storing/object-events';
import { accessOf, anImport, asLogged, LOCKED, may } from '../testing/loading';
import { anObject, NOW, XREF } from '../testing/objects';
import { specification } from '../testing/specification';
import { incomingOf } from './decide-entry';
import { decideAnalysis, decideSync } from './decide-sync';

const menu = (hash, details?) => anObject('APP/MENU.P SCX', { hash, ...details });
const inSource = (hash, details?) => ({
  entry: { kind: 'object', ...anObject('APP/MENU.P S', { hash, ...details }) },
});
const gone = (hash) => ({ entry: { kind: 'object', ...menu(hash) }, isGone: true });
const [OLD, OWN] = [menu('old'), menu('own')];

describe('the sync of an object', () => {
  /** The state is the object as last synced, and as it is. */
  const given = specification(([synced, existing], item, options?) => {
    const loading = anImport({ force: false, ...options });
    const baseline = synced && asLogged(objectEvent('imported', synced, ['saved']));
    return decideSync(
      { index: 0, ...item },
      incomingOf(item.entry, loading),
      { existing },
      baseline,
      loading,
    );
  });

  test('adds, changes and deletes what only the source has changed', () => {
    given()
      .when(inSource('new'))
      .thenAccepted({ change: 'added', side: 'source' }, 'imported APP/MENU.P SCX');
    given(OLD, OLD)
      .when(inSource('new'))
      .thenAccepted(
        { change: 'changed', side: 'source' },
        { is: 'imported APP/MENU.P SCX', saved: { hash: 'new' } },
      );
    given(OLD, OLD)
      .when(gone('old'))
      .thenAccepted({ change: 'deleted', side: 'source' }, 'deleted APP/MENU.P gone');
  });

  test('leaves what is equal, and what is gone already', () => {
    given(OLD, OLD).when(inSource('old')).thenReported(['Unchanged']);
    given(OLD).when(gone('old')).thenReported([]);
  });

  test('follows a file into another folder', () => {
    given(OLD, OLD)
      .when(inSource('old', { file: 'Menus/MENU.NSP' }))
      .thenAccepted(
        { change: 'moved' },
        { is: 'imported APP/MENU.P SCX', saved: { file: 'Menus/MENU.NSP' } },
      );
  });

  test('links the two halves of a rename', () => {
    const other = { library: 'APP', name: 'OTHER' };
    given()
      .when({ ...inSource('old'), previous: other })
      .thenAccepted({ change: 'renamed' }, { is: 'imported APP/MENU.P SCX', previous: other });
    given(OLD, OLD)
      .when({ ...gone('old'), to: other })
      .thenAccepted('Deleted', { is: 'deleted APP/MENU.P gone', to: other });
  });

  test.each([
    ['changed', 'stowage', [OLD, OWN], inSource('old'), 'imported APP/MENU.P SCX'],
    ['changed', 'both', [OLD, OWN], inSource('new'), 'imported APP/MENU.P SCX'],
    ['changed', 'both', [OLD, OWN], gone('own'), 'deleted APP/MENU.P gone'],
    ['deleted', 'stowage', [OLD], inSource('old'), 'imported APP/MENU.P SCX'],
    ['added', 'stowage', [undefined, OWN], gone('own'), 'deleted APP/MENU.P gone'],
    ['added', 'both', [undefined, OWN], inSource('new'), 'imported APP/MENU.P SCX'],
  ])(
    'keeps what was %s in Stowage, on the side "%s", unless it is forced',
    (verb, side, state, item, forced) => {
      given(...state)
        .when(item)
        .thenRejected({ status: 'Kept', side, reason: `it was ${verb} in Stowage` });
      given(...state)
        .when(item, { force: true })
        .thenAccepted({ side }, forced);
    },
  );

  test('notes a change that both sides have made alike, so that the next is no conflict', () => {
    given(OLD, menu('new')).when(inSource('new')).thenReported(['Unchanged'], 'imported APP/MENU.P SCX');
  });

  test('catalogs a source that is equal but only saved', () => {
    given(OLD, { ...OLD, cataloged: null })
      .when(inSource('old'))
      .thenAccepted('Replaced', 'imported APP/MENU.P SCX');
  });

  test.each([[inSource('new')], [gone('old')]])('is refused by a locked library, even if forced', (item) => {
    given(OLD, OLD).when(item, { isLocked: true, force: true }).thenReported(LOCKED);
  });

  test('deletes only with the right to delete', () => {
    given(OLD, OLD)
      .when(gone('old'), { access: accessOf(may(['import'], 'APP')) })
      .thenRejected('Not Allowed');
  });
});

describe('a user of a changed include', () => {
  const given = specification(([existing], options?) =>
    decideAnalysis({ index: 0, ...inSource('old') }, existing, NOW, anImport({ force: false, ...options })),
  );

  test('has its cataloged source analysed again, whatever is saved', () => {
    given({ ...OLD, saved: OWN.saved })
      .when()
      .thenAccepted(
        { change: 'analysed' },
        { is: 'cataloged APP/MENU.P SCX', saved: { hash: 'own' }, cataloged: { source: { hash: 'old' } } },
      );
  });

  test('is left alone if it has no XRef data, or would get none', () => {
    given(anObject('APP/MENU.P SC')).when().thenReported([]);
    given(OLD).when({ stowing: XREF.OFF }).thenReported([]);
  });

  test('is reported if its library is locked', () => {
    given(OLD).when({ isLocked: true }).thenReported(LOCKED);
  });
});
