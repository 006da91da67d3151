import { describe, test } from 'vitest';
import { accessOf, anImport, LOCKED, may, rejected } from '../testing/loading';
import { anObject, EARLIER, NOW, XREF } from '../testing/objects';
import { specification } from '../testing/specification';
import { incomingOf } from './decide-entry';
import { decideItem, withSourceFacts } from './decide-item';

describe('the import of an object', () => {
  const given = specification(([existing], item, { byExit, isSameText, ...options } = {}) => {
    const loading = anImport(options);
    const incoming = incomingOf(item.entry, loading);
    return withSourceFacts(
      decideItem(item, incoming, { existing, byExit, isSameText }, loading),
      item,
      incoming,
    );
  });
  function aFile(object, details = {}, { encodingGuessed, ...forms } = {}) {
    return {
      index: 0,
      path: 'a/file',
      entry: { kind: 'object', ...anObject(`APP/${object} S`, details), ...forms },
      encodingGuessed,
    };
  }
  const compiled = { hash: 'binary', size: 9 };
  const cataloged = { source: null, compiled, hasXref: false, ...NOW };
  const aCompiledFile = () => aFile('MENU.P', {}, { saved: null, cataloged });
  const changed = aFile('MENU.P', { hash: 'new' });
  const held = anObject('APP/MENU.P SCX');

  test("stows a source in one event, with the file's user, time and version", () => {
    const directory = { ...EARLIER, naturalVersion: '6307' };
    given()
      .when(aFile('MENU.P', { naturalVersion: '6307' }))
      .thenReported([{ path: 'a/file', status: 'Loaded', forms: ['saved', 'cataloged'] }], {
        is: 'imported APP/MENU.P SCX',
        forms: ['saved', 'cataloged'],
        saved: directory,
        cataloged: directory,
      });
  });

  test.each(['LOG.C', 'logo.png.9'])('only saves %s', (object) => {
    given()
      .when(aFile(object))
      .thenReported([{ status: 'Loaded', forms: ['saved'] }], `imported APP/${object} S`);
  });

  test('only saves a source that is to be saved only', () => {
    given()
      .when(aFile('MENU.P'), { stowing: undefined })
      .thenReported([{ status: 'Loaded', forms: ['saved'] }], 'imported APP/MENU.P S');
  });

  test('writes no XRef data with XREF OFF', () => {
    given().when(changed, { stowing: XREF.OFF }).thenReported(['Loaded'], 'imported APP/MENU.P SC');
  });

  test('saves, but does not catalog, what XREF FORCE wants documented', () => {
    given()
      .when(changed, { stowing: XREF.FORCE })
      .thenReported(['Loaded', { status: 'Not in Prd', rejected: true }], 'imported APP/MENU.P S');
  });

  test('keeps a compiled file beside its source', () => {
    given()
      .when(aFile('MENU.P', {}, { cataloged }))
      .thenReported(['Loaded'], {
        is: 'imported APP/MENU.P SCX',
        cataloged: { compiled, source: { hash: 'source' } },
      });
  });

  test('makes a compiled file alone the cataloged form', () => {
    given()
      .when(aCompiledFile())
      .thenReported([{ status: 'Loaded', forms: ['cataloged'] }], { is: 'imported APP/MENU.P C', cataloged });
  });

  test('takes the same text in another form for the stored source, unless replacing is asked for', () => {
    given(held).when(changed, { isSameText: true }).thenReported(['Unchanged']);
    given(held)
      .when(changed, { isSameText: true, replace: true })
      .thenReported(['Replaced'], 'imported APP/MENU.P SCX');
  });

  test('leaves the same source unchanged, even in a locked library', () => {
    given(held).when(aFile('MENU.P'), { replace: true, isLocked: true }).thenReported(['Unchanged']);
  });

  test('follows a file that was moved, if replacing is asked for', () => {
    const moved = aFile('MENU.P', { file: 'Batch/MENU.NSP' });
    given(held).when(moved).thenReported(['Unchanged']);
    given(held)
      .when(aFile('MENU.P', { file: 'MENU.NSP' }), { replace: true })
      .thenReported(['Unchanged']);
    given(held)
      .when(moved, { replace: true })
      .thenReported(['Replaced'], { is: 'imported APP/MENU.P SCX', saved: { file: 'Batch/MENU.NSP' } });
  });

  test('does not count an encoding that was guessed as a difference', () => {
    given(held)
      .when(aFile('MENU.P', { encoding: 'ibm850' }, { encodingGuessed: true }))
      .thenReported(['Unchanged']);
  });

  test.each([
    ['a program has that name', aFile('MENU.N')],
    ['the stored source differs', changed],
    ['the cataloged form differs', aCompiledFile()],
    ['the same bytes are stored as utf-8', aFile('MENU.P', { encoding: 'ibm850' })],
  ])('replaces nothing unasked where %s', (difference, file) => {
    given(held).when(file).thenReported(rejected('Not Replaced', difference));
  });

  test('replaces both forms when asked', () => {
    given(held)
      .when(changed, { replace: true })
      .thenReported(['Replaced'], {
        is: 'imported APP/MENU.P SCX',
        saved: { hash: 'new' },
        cataloged: { source: { hash: 'new' } },
      });
  });

  test('needs the right for its type, and for the type that it replaces', () => {
    const options = { replace: true, access: accessOf(may(['import'], 'APP', ['N'])) };
    const rows = rejected('Not Allowed', 'you lack the right "import" for its type');
    given().when(aFile('MENU.N'), options).thenReported(['Loaded'], 'imported APP/MENU.N SCX');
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
