import { describe, test } from 'vitest';
import { libraryEvent } from '../libraries/library-events';
import { accessOf, anImport, asLogged, LOCKED, may, rejected } from '../testing/loading';
import { specification } from '../testing/specification';
import { decideLibrary } from './decide-library';

const itemOf = (steplibs = []) => ({ index: 0, entry: { kind: 'library', library: 'APP', steplibs } });
const libraryOf = (steplibs) => ({ name: 'APP', steplibs });

describe('the import of a library', () => {
  /** The state is the library's steplibs, if it exists. */
  const given = specification(([held], steplibs, options) =>
    decideLibrary(itemOf(steplibs), held && libraryOf(held), undefined, anImport(options)),
  );
  const blind = accessOf(may(['import', 'configure'], 'APP'));

  test('creates it with its steplibs, each once and without itself', () => {
    given()
      .when(['COMMON', 'APP', 'BASE', 'COMMON'])
      .thenReported([], { is: 'created APP', steplibs: ['COMMON', 'BASE'] });
  });

  test('creates nothing for a user who may not import into it', () => {
    given()
      .when(['COMMON'], { access: accessOf(may(['read'], '*')) })
      .thenReported([]);
  });

  test('gives it no steplibs if the user may not read one', () => {
    const rows = rejected('Not Allowed', 'you may not read COMMON');
    given().when(['COMMON'], { access: blind }).thenReported(rows, { is: 'created APP', steplibs: [] });
    given([]).when(['COMMON'], { access: blind }).thenReported(rows);
  });

  test.each([[undefined], [[]], [['COMMON']]])(
    'changes nothing when it brings the steplibs %j',
    (steplibs) => {
      given(['COMMON']).when(steplibs, { replace: true }).thenReported([]);
    },
  );

  test('gives steplibs to a library that has none', () => {
    given([])
      .when(['COMMON'])
      .thenReported(['Replaced'], { is: 'changed APP', steplibs: ['COMMON'] });
  });

  test('replaces other steplibs only if that is asked for', () => {
    given(['OLD'])
      .when(['NEW'])
      .thenReported([{ status: 'Skipped', reason: 'the library keeps OLD unless replacing is asked for' }]);
    given(['OLD'])
      .when(['NEW'], { replace: true })
      .thenReported(['Replaced'], { is: 'changed APP', steplibs: ['NEW'] });
  });

  test('does not change a locked library', () => {
    given([]).when(['COMMON'], { isLocked: true }).thenReported(LOCKED);
  });

  test('needs the right to configure all of the library', () => {
    const access = accessOf(may(['read', 'import'], '*'), may(['configure'], 'APP', ['P']));
    given([])
      .when(['COMMON'], { access })
      .thenReported(rejected('Not Allowed', 'you may not configure the library'));
  });
});

describe('the sync of a library', () => {
  /** The state is the steplibs as last synced, and as they are. */
  const given = specification(([synced, held], steplibs, force = false) =>
    decideLibrary(
      itemOf(steplibs),
      libraryOf(held),
      asLogged(libraryEvent('changed', libraryOf(synced))),
      anImport({ force }),
    ),
  );

  test.each([[['NEW']], [[]]])('gives it the steplibs %j', (steplibs) => {
    given(['OLD'], ['OLD'])
      .when(steplibs)
      .thenReported([{ status: 'Replaced', side: 'source' }], { is: 'changed APP', steplibs });
  });

  test.each([
    ['stowage', ['OLD']],
    ['both', ['NEW']],
  ])('keeps those that were set in Stowage, on the side "%s", unless it is forced', (side, steplibs) => {
    given(['OLD'], ['OWN'])
      .when(steplibs)
      .thenRejected({ status: 'Kept', side, reason: 'they were set to OWN in Stowage' });
    given(['OLD'], ['OWN']).when(steplibs, true).thenReported(['Replaced'], { is: 'changed APP', steplibs });
  });
});
