import { Access } from '@stowage/contracts';
import { describe, test } from 'vitest';
import { anObject, EARLIER, NOW, XREF } from '../testing/objects';
import { specification } from '../testing/specification';
import { decideLoadLibrary, decideLoadObject } from './decide-load';

const LOAD = {
  library: 'APP',
  replace: false,
  stamp: NOW,
  rule: XREF.ON,
  access: Access.FULL,
  isLocked: false,
};
const may = (functions, library, types?) => ({ functions, libraries: [library], types });
const accessOf = (...grants) => new Access({ layers: [grants] });
const rejected = (cause) => [{ status: 'rejected', cause }];
const LOCKED = rejected('PAC Locked: APP is locked: only promotions change it');

describe('the import of a library', () => {
  /** The state is the library's steplibs, if it exists. */
  const given = specification(([held], steplibs, options) =>
    decideLoadLibrary({ ...LOAD, ...options }, steplibs, held && { name: 'APP', steplibs: held }),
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
    const rows = rejected('Not Allowed: you may not read COMMON');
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
      .thenReported(['replaced'], { is: 'changed APP', steplibs: ['COMMON'] });
  });

  test('replaces other steplibs only if that is asked for', () => {
    given(['OLD'])
      .when(['NEW'])
      .thenReported([{ status: 'skipped', cause: 'the library keeps OLD unless replacing is asked for' }]);
    given(['OLD'])
      .when(['NEW'], { replace: true })
      .thenReported(['replaced'], { is: 'changed APP', steplibs: ['NEW'] });
  });

  test('does not change a locked library', () => {
    given([]).when(['COMMON'], { isLocked: true }).thenReported(LOCKED);
  });

  test('needs the right to configure all of the library', () => {
    const access = accessOf(may(['read', 'import'], '*'), may(['configure'], 'APP', ['P']));
    given([])
      .when(['COMMON'], { access })
      .thenReported(rejected('Not Allowed: you may not configure the library'));
  });
});

describe('the import of an object', () => {
  const given = specification(([existing], item, { byExit, ...options } = {}) =>
    decideLoadObject({ ...LOAD, ...options }, item, existing, byExit),
  );
  function aFile(object, details = {}, more = {}) {
    const { name, type, saved } = anObject(`APP/${object} S`, details);
    return { path: 'a/file', name, type, saved, encodingGuessed: false, ...more };
  }
  const compiled = { hash: 'binary', size: 9 };
  const aCompiledFile = (more?) => aFile('MENU.P', {}, { saved: undefined, compiled, ...more });
  const changed = aFile('MENU.P', { hash: 'new' });
  const held = anObject('APP/MENU.P SCX');

  test("stows a source in one event, with the file's user, time and version", () => {
    const directory = { ...EARLIER, terminal: NOW.terminal, naturalVersion: '6307' };
    given()
      .when(aFile('MENU.P', { naturalVersion: '6307' }))
      .thenReported([{ kind: 'object', status: 'imported', forms: ['saved', 'cataloged'] }], {
        is: 'imported APP/MENU.P SCX',
        forms: ['saved', 'cataloged'],
        saved: directory,
        cataloged: directory,
      });
  });

  test.each([
    ['copycode', aFile('LOG.C'), 'object', 'LOG.C'],
    ['a resource', aFile('logo.png.9'), 'resource', 'logo.png.9'],
    ['a source that is to be saved only', aFile('MENU.P', {}, { savedOnly: true }), 'object', 'MENU.P'],
  ])('only saves %s', (_, file, kind, object) => {
    given()
      .when(file)
      .thenReported([{ kind, status: 'imported', forms: ['saved'] }], `imported APP/${object} S`);
  });

  test('writes no XRef data with XREF OFF', () => {
    given().when(changed, { rule: XREF.OFF }).thenReported(['imported'], 'imported APP/MENU.P SC');
  });

  test('saves, but does not catalog, what XREF FORCE wants documented', () => {
    given()
      .when(changed, { rule: XREF.FORCE })
      .thenReported(['imported', { kind: 'file', status: 'rejected' }], 'imported APP/MENU.P S');
  });

  test('keeps a compiled file beside its source', () => {
    given()
      .when(aFile('MENU.P', {}, { compiled }))
      .thenReported(['imported'], {
        is: 'imported APP/MENU.P SCX',
        cataloged: { compiled, source: { hash: 'source' } },
      });
  });

  test.each([
    [undefined, NOW.user],
    ['OWNER', 'OWNER'],
  ])('makes a compiled file alone the cataloged form; for the owner %s its user is %s', (owner, user) => {
    given()
      .when(aCompiledFile({ user: owner }))
      .thenReported([{ status: 'imported', forms: ['cataloged'] }], {
        is: 'imported APP/MENU.P C',
        cataloged: { source: null, compiled, user, at: NOW.at },
      });
  });

  test('leaves the same source unchanged, even in a locked library', () => {
    given(held).when(aFile('MENU.P'), { replace: true, isLocked: true }).thenReported(['unchanged']);
  });

  test('does not count an encoding that was guessed as a difference', () => {
    given(held)
      .when(aFile('MENU.P', { encoding: 'ibm850' }, { encodingGuessed: true }))
      .thenReported(['unchanged']);
  });

  test.each([
    ['a program has that name', aFile('MENU.N')],
    ['the stored source differs', changed],
    ['the cataloged form differs', aCompiledFile()],
    ['the same bytes are stored as utf-8', aFile('MENU.P', { encoding: 'ibm850' })],
  ])('replaces nothing unasked where %s', (difference, file) => {
    given(held)
      .when(file)
      .thenReported(rejected(`Not Replaced: ${difference}`));
  });

  test('replaces both forms when asked', () => {
    given(held)
      .when(changed, { replace: true })
      .thenReported(['replaced'], {
        is: 'imported APP/MENU.P SCX',
        saved: { hash: 'new' },
        cataloged: { source: { hash: 'new' } },
      });
  });

  test('needs the right for its type, and for the type that it replaces', () => {
    const options = { replace: true, access: accessOf(may(['import'], 'APP', ['N'])) };
    const rows = rejected('Not Allowed: your profiles do not let you import it');
    given().when(aFile('MENU.N'), options).thenReported(['imported'], 'imported APP/MENU.N SCX');
    given().when(aFile('MENU.P'), options).thenReported(rows);
    given(held).when(aFile('MENU.N'), options).thenReported(rows);
  });

  test('is refused by a locked library', () => {
    given().when(changed, { isLocked: true }).thenReported(LOCKED);
  });

  test('is refused by a user exit', () => {
    given()
      .when(changed, { byExit: { status: 'Exit: 004' } })
      .thenReported(rejected('Exit: 004'));
  });
});
