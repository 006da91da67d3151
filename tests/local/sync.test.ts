import { renameSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { tarMember, tarOf, zipOf } from '../../libs/formats/src/testing/uploads';
import { changeFiles, filesIn, folderWith, stow } from '../support/files';
import { cliWith, useLocalServer } from '../support/stowage';
import { calling, changesOf, messageFile, programs, settings, syncingOf, workFile } from '../support/syncing';
import { ddm } from '../support/transfer';

const local = useLocalServer();
const { sync, synced, names, calls, texts, write, get, put, sysmain, contentsOf, exported, mirrorOf } =
  syncingOf(local);

const refusal = (text) => ({ code: 12, stderr: expect.stringMatching(text) });
const steplibsOf = async (library) => (await get(`/libraries/${library}`)).steplibs;
const subroutine = (name) => `DEFINE SUBROUTINE ${name}\nIGNORE\nEND-SUBROUTINE\nEND\n`;

async function syncedFolder(files, ...options) {
  const folder = folderWith(files);
  expect(await sync(folder, ...options)).toMatchObject({ code: 0 });
  return folder;
}

describe('a sync of a folder', () => {
  test('adds, changes, moves, renames and deletes, and one undo takes all of it back', async () => {
    const inShop = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([path, text]) => [`Natural-Libraries/SHOP/${path}`, text]),
      );
    const folder = await syncedFolder({
      '.natural': settings('BASE'),
      ...inShop({
        'Programs/STAYS.NSP': calling('A'),
        'Programs/EDITED.NSP': calling('B'),
        'Programs/MOVED.NSP': calling('C'),
        'Programs/GONE.NSP': calling('D'),
        'Subroutines/OLDNAME.NSS': subroutine('CHECK-STOCK'),
        'Resources/logo.txt': 'one',
        'Resources/old.txt': 'old',
        'Error Messages/N01APMSL.ERR': messageFile('Stays', 'Edited', 'Gone'),
      }),
    });
    await stow(local.api, 'APART', { 'OWN.P': 'END' });
    const before = await contentsOf('SHOP');
    changeFiles(folder, {
      '.natural': settings('OTHER'),
      ...inShop({
        'Programs/EDITED.NSP': calling('E'),
        'Programs/MOVED.NSP': null,
        'Batch/MOVED.NSP': calling('C'),
        'Programs/GONE.NSP': null,
        'Programs/NEW.NSP': calling('F'),
        'Subroutines/OLDNAME.NSS': null,
        'Subroutines/NEWNAME.NSS': subroutine('CHECK-STOCK'),
        'Resources/logo.txt': 'two',
        'Resources/old.txt': null,
        'Error Messages/N01APMSL.ERR': messageFile('Stays', 'Changed'),
      }),
    });
    const changes = [
      ...['added NEW', 'changed 2/1', 'changed EDITED', 'changed OTHER', 'changed logo.txt'],
      ...['deleted 3/1', 'deleted GONE', 'deleted old.txt', 'moved MOVED', 'renamed NEWNAME'],
    ];

    const report = await local.stowage.json('sync', folder);
    expect(changesOf(report)).toEqual(changes);
    expect(await exported('SHOP')).toEqual(filesIn(join(folder, 'Natural-Libraries/SHOP')));
    expect(await steplibsOf('SHOP')).toEqual(['OTHER']);
    expect(await names('APART')).toEqual(['OWN']);
    const after = await contentsOf('SHOP');
    expect((await local.stowage('jobs', 'show', report.id)).stdout).toContain(
      'Renamed    object NEWNAME in SHOP (was OLDNAME in SHOP)',
    );

    expect(await sync(folder)).toMatchObject({ code: 0, stdout: expect.stringContaining('Nothing changed') });
    expect((await local.stowage('undo')).code).toBe(0);
    expect(await contentsOf('SHOP')).toEqual(before);
    expect(await synced(folder)).toEqual(changes);
    expect(await contentsOf('SHOP')).toEqual(after);
  });

  test('analyses again whatever includes changed copycode, a data area or a DDM, also through a steplib', async () => {
    const [user, base] = ['Natural-Libraries/USER', 'Natural-Libraries/PARTS'];
    const area = (field) => `DEFINE DATA LOCAL\n1 ${field} (A8)\nEND-DEFINE\n`;
    const folder = await syncedFolder({
      '.natural': settings('PARTS'),
      [`${user}/COPIES.NSP`]: 'INCLUDE OUTER\nEND\n',
      [`${user}/USES.NSP`]: 'DEFINE DATA LOCAL USING AREA\nEND-DEFINE\nRESET #NEW\nEND\n',
      [`${user}/READS.NSP`]:
        'DEFINE DATA LOCAL\n1 V VIEW OF RATES\n2 PRICE\nEND-DEFINE\nREAD V\nEND-READ\nEND\n',
      [`${user}/NAMED.NSS`]: 'INCLUDE HEAD\nIGNORE\nEND-SUBROUTINE\nEND\n',
      [`${user}/ALONE.NSP`]: 'END\n',
      [`${base}/OUTER.NSC`]: 'INCLUDE INNER\n',
      [`${base}/INNER.NSC`]: "CALLNAT 'OLD'\n",
      [`${base}/HEAD.NSC`]: 'DEFINE SUBROUTINE OLD-NAME\n',
      [`${base}/AREA.NSL`]: area('#OLD'),
      [`${base}/RATES.NSD`]: ddm('RATES'),
    });
    changeFiles(folder, {
      [`${base}/INNER.NSC`]: "CALLNAT 'NEW'\n",
      [`${base}/HEAD.NSC`]: 'DEFINE SUBROUTINE NEW-NAME\n',
      [`${base}/AREA.NSL`]: area('#NEW'),
      [`${base}/RATES.NSD`]: null,
    });

    expect((await synced(folder)).filter((row) => row.startsWith('analysed'))).toEqual(
      ['COPIES', 'NAMED', 'READS', 'USES'].map((name) => `analysed ${name}`),
    );
    expect(await calls('USER')).toContain('COPIES>NEW');
    await put('/system-files/7.1', {});
    await local.stowage('import', folder, '--file', '7.1');
    expect(await contentsOf('USER')).toEqual(await contentsOf('USER:7.1'));
  });

  test("takes import's options", async () => {
    const text = "WRITE 'Заказ'\nEND\n";
    await put('/system-files/7.2', {});
    const folder = folderWith({ 'ANY/SRC/ONE.NSP': iconv.encode(text, 'koi8-r') });
    const options = ['--library', 'poured', '--file', '7.2', '--encoding'];

    expect(await synced(folder, ...options, 'cp1252')).toEqual(['added ONE']);
    expect(await synced(folder, ...options, 'koi8-r')).toEqual(['changed ONE']);
    expect((await get('/libraries/POURED:7.2/objects/ONE/source')).text).toBe(text);
    expect(await names('ANY:*')).toEqual([]);
  });

  test('goes on from an import, and follows an object to another library', async () => {
    const folder = folderWith({ ...programs('FROM', 'A', 'B', 'C'), ...programs('INTO', 'D') });
    await local.stowage('import', folder);
    renameSync(join(folder, 'FROM/SRC/A.NSP'), join(folder, 'INTO/SRC/A.NSP'));
    changeFiles(folder, { 'FROM/SRC/B.NSP': calling('X') });

    expect(await synced(folder)).toEqual(['changed B', 'moved A']);
    expect([await names('FROM'), await names('INTO')]).toEqual([
      ['B', 'C'],
      ['A', 'D'],
    ]);
  });
});

describe('what was changed in Stowage', () => {
  test('shows in the drift report with its side, is kept with exit code 4, and gives way to --force', async () => {
    const folder = await syncedFolder({
      ...programs('DRIFT', 'HERE', 'THERE', 'BOTH', 'PURGED', 'DOOMED', 'SAME'),
      'DRIFT/ERR/N01APMSL.ERR': messageFile('As synced'),
    });
    expect((await sync(folder, '--dry-run', '--exit-code')).code).toBe(0);
    const mine = calling('MINE');
    await stow(local.api, 'DRIFT', { 'HERE.P': mine, 'BOTH.P': mine, 'DOOMED.P': mine, 'EXTRA.P': mine });
    await sysmain('DELETE PURGED IN DRIFT');
    await write('DRIFT/1/1 Mine');
    changeFiles(folder, {
      'DRIFT/SRC/THERE.NSP': calling('THEIRS'),
      'DRIFT/SRC/BOTH.NSP': calling('THEIRS'),
      'DRIFT/SRC/DOOMED.NSP': null,
    });
    const before = await contentsOf('DRIFT');

    const drift = await local.stowage.json('sync', folder, '--dry-run');
    expect(Object.fromEntries(drift.rows.map(({ name, side }) => [name, side]))).toEqual({
      ...{ THERE: 'source', BOTH: 'both', DOOMED: 'both' },
      ...{ HERE: 'stowage', EXTRA: 'stowage', PURGED: 'stowage', '1/1': 'stowage' },
    });
    expect(drift.result.exitCode).toBe(0);
    expect(await sync(folder, '--dry-run', '--exit-code')).toMatchObject({
      code: 4,
      stdout: expect.stringContaining(
        '7 differences: 1 changed in the source, 4 changed in Stowage, 2 changed on both',
      ),
    });
    expect(await contentsOf('DRIFT')).toEqual(before);

    expect(await sync(folder)).toMatchObject({
      code: 4,
      stdout: expect.stringContaining('Kept       object BOTH in DRIFT: it was changed in Stowage'),
    });
    expect(await calls('DRIFT')).toEqual([
      ...['BOTH>MINE', 'DOOMED>MINE', 'EXTRA>MINE', 'HERE>MINE', 'SAME>SAME', 'THERE>THEIRS'],
    ]);
    expect(await texts('DRIFT')).toEqual(['DRIFT/1/1 Mine']);
    expect(await mirrorOf(folder)).toMatchObject({ kept: 6, isClean: false });

    expect((await sync(folder, '--force')).code).toBe(0);
    expect(await exported('DRIFT')).toEqual(filesIn(join(folder, 'DRIFT')));
    expect(await mirrorOf(folder)).toMatchObject({ kept: 0, isClean: true });
  });

  test('does not count as a large deletion, however much was added', async () => {
    const folder = await syncedFolder(programs('GROWN', 'A'));
    await stow(local.api, 'GROWN', { 'B.P': 'END', 'C.P': 'END' });
    await write(['GROWN/1/1 One', 'GROWN/2/1 Two']);
    changeFiles(folder, { 'GROWN/SRC/A.NSP': calling('X') });

    expect(await synced(folder)).toEqual([
      'changed A',
      ...['1/1', '2/1', 'B', 'C'].map((name) => `kept deleted ${name}`),
    ]);
  });

  test('a locked library is left alone, and the sync says so', async () => {
    const folder = await syncedFolder(programs('LOCKED', 'A', 'B', 'C'));
    await put('/libraries/LOCKED/lock', { locked: true });
    changeFiles(folder, { 'LOCKED/SRC/A.NSP': calling('X'), 'LOCKED/SRC/B.NSP': null });

    expect(await synced(folder)).toEqual(['rejected changed A', 'rejected deleted B']);
  });
});

describe('other sources', () => {
  test('a zip and a tar.gz', async () => {
    const tar = (files) => gzipSync(tarOf(...Object.entries(files).map((file) => tarMember(...file))));
    const folder = folderWith({
      'one.zip': zipOf(programs('PACKED', 'A', 'B', 'C')),
      'two.tar.gz': tar(programs('PACKED', 'B', 'C', 'D')),
    });
    await sync(join(folder, 'one.zip'));

    const report = await local.stowage.json('sync', join(folder, 'two.tar.gz'));
    expect(changesOf(report)).toEqual(['added D', 'deleted A']);
    expect(report.notes).toMatchObject([{ note: `it takes over PACKED from ${folder}/one.zip` }]);
    expect((await get('/mirrors', { library: 'PACKED' })).items).toMatchObject([{ kind: 'archive' }]);
    expect(await mirrorOf(join(folder, 'one.zip'))).toBeUndefined();
  });

  test('a work file, whose silence about messages deletes none', async () => {
    const folder = folderWith({ 'night.wrk': workFile('HOST', { A: 'A', B: 'B', C: 'C' }) });
    await local.stowage('import', folderWith({ 'HOST/ERR/N01APMSL.ERR': messageFile('Stays') }));
    await sync(join(folder, 'night.wrk'));
    changeFiles(folder, { 'night.wrk': workFile('HOST', { A: 'X', B: 'B' }) });

    expect(await synced(join(folder, 'night.wrk'))).toEqual(['changed A', 'deleted C']);
    expect(await texts('HOST')).toEqual(['HOST/1/1 Stays']);
  });

  test('a folder of work files is taken in the order of arrival, each once', async () => {
    const folder = folderWith();
    const arrive = (name, second, content) => {
      changeFiles(folder, { [name]: content });
      utimesSync(join(folder, name), second, second);
    };
    const taken = async () =>
      (await local.stowage.json('sync', folder)).workFiles.map((each) =>
        each.workFile.slice(folder.length + 1),
      );
    arrive('z.wrk', 1, workFile('NIGHTS', { A: 'A', B: 'B', C: 'C' }));
    arrive('y.wrk', 2, workFile('NIGHTS', { A: 'A', B: 'B' }));
    expect(await taken()).toEqual(['z.wrk', 'y.wrk']);

    arrive('cut.wrk', 3, workFile('NIGHTS', { A: 'A' }).replace('*E\n', ''));
    arrive('x.wrk', 4, workFile('SECOND', { D: 'D' }));
    expect(await taken()).toEqual(['x.wrk']);
    expect([await names('NIGHTS'), await names('SECOND')]).toEqual([['A', 'B'], ['D']]);

    changeFiles(folder, { 'x.wrk': null });
    expect(await sync(folder)).toMatchObject(refusal('older than x.wrk'));
  });
});

describe('bad input', () => {
  test('a source that is empty, missing or half written changes nothing', async () => {
    const files = programs('SAFE', 'A', 'B');
    const folder = await syncedFolder(files);
    const before = await contentsOf('SAFE');
    const others = folderWith({
      'cut.zip': zipOf(files).subarray(0, 100),
      'cut.wrk': workFile('SAFE', { A: 'X', B: 'X' }).replace('*E\n', ''),
      'empty.wrk': '',
      'A.NSP': calling('X'),
      'Natural-Libraries/SAFE/Programs/A.NSP': calling('X'),
    });
    changeFiles(folder, { SAFE: null, 'README.md': 'Moved' });

    expect(await sync(folder, '--force')).toMatchObject(refusal('holds no Natural object'));
    changeFiles(folder, { 'backup.wrk': workFile('SAFE', { A: 'OLD', B: 'OLD' }) });
    expect(await sync(folder)).toMatchObject(refusal('no longer holds sources, only backup.wrk'));
    for (const [name, cause] of Object.entries({
      absent: 'does not exist',
      'cut.zip': 'Nothing was changed.*cut.zip',
      'cut.wrk': 'Nothing was changed.*cut off',
      'empty.wrk': 'Nothing was changed.*empty.wrk',
      'A.NSP': 'not a folder, an archive or a work file',
      'Natural-Libraries/SAFE/Programs': 'only a part of the library SAFE',
    }))
      expect(await sync(join(others, name), '--library', 'SAFE')).toMatchObject(refusal(cause));
    expect(await contentsOf('SAFE')).toEqual(before);
  });

  test('deleting more than half of a library needs --force, whatever messages it has', async () => {
    const folder = await syncedFolder({
      ...programs('HALF', 'A', 'B', 'C', 'D', 'E', 'F'),
      'HALF/ERR/N01APMSL.ERR': messageFile('One', 'Two', 'Three'),
    });
    const without = (...names) => Object.fromEntries(names.map((name) => [`HALF/SRC/${name}.NSP`, null]));
    changeFiles(folder, without('A', 'B', 'C'));
    expect((await sync(folder)).code).toBe(0);

    changeFiles(folder, { ...without('D', 'E'), 'HALF/SRC/F.NSP': calling('X') });
    expect(await sync(folder)).toMatchObject(refusal('delete 2 of the 3 objects of HALF.*--force'));
    expect((await sync(folder, '--dry-run')).stdout).toContain('a sync would be refused');
    expect(await calls('HALF')).toEqual(['D>D', 'E>E', 'F>F']);
    expect(await synced(folder, '--force')).toEqual(['changed F', 'deleted D', 'deleted E']);
  });

  test('a file that is rejected does not count as deleted', async () => {
    const library = 'Natural-Libraries/BROKEN';
    const folder = await syncedFolder({
      '.natural': settings('BASE'),
      ...programs(library, 'BINARY', 'LINKED', 'GOOD'),
      [`${library}/SRC/ODDNAME.NSD`]: ddm('RATES'),
      [`${library}/ERR/N01APMSL.ERR`]: messageFile('Stays'),
    });
    const binary = Buffer.from([0, 1, 2, 0, 255, 3, 4, 0]);
    changeFiles(folder, {
      '.natural': '<NaturalProperties><Stepl',
      [`${library}/SRC/BINARY.NSP`]: binary,
      [`${library}/SRC/ODDNAME.NSD`]: binary,
      [`${library}/ERR/N01APMSL.ERR`]: binary,
      [`${library}/SRC/LINKED.NSP`]: null,
      [`${library}/SRC/GOOD.NSP`]: calling('X'),
    });
    symlinkSync('GOOD.NSP', join(folder, library, 'SRC/LINKED.NSP'));

    const report = await local.stowage.json('sync', folder, '--force');
    expect([changesOf(report), report.result.exitCode]).toEqual([['changed GOOD'], 4]);
    expect(await steplibsOf('BROKEN')).toEqual(['BASE']);
    expect((await sync(folder, '--dry-run', '--exit-code')).code).toBe(4);
    expect((await local.stowage('mirrors', '-l', 'BROKEN')).stdout).toContain('4 files rejected');

    changeFiles(folder, { '.natural': null });
    await sync(folder);
    expect(await steplibsOf('BROKEN')).toEqual([]);
  });

  test('an option that would do nothing is refused, and so is a repository without git', async () => {
    const folder = folderWith(programs('NOGIT', 'A'));
    expect(await sync(folder, '--exit-code')).toMatchObject(refusal('goes with --dry-run'));
    expect(await sync(folder, '--replace')).toMatchObject(refusal('add --force'));
    expect(await sync(folder, '--watch', '--interval', 'soon')).toMatchObject(refusal('Expected seconds'));

    const withoutGit = cliWith({ STOWAGE_HOME: local.home, PATH: folderWith() });
    expect(await withoutGit('sync', folder, '--history')).toMatchObject(refusal('needs the program "git"'));
    expect((await withoutGit('sync', folder)).code).toBe(0);
  });
});

test('mirrors lists where a library comes from, and forgetting one leaves the library', async () => {
  const folder = await syncedFolder(programs('LISTED', 'A'));
  const { id } = await mirrorOf(folder);

  expect((await local.stowage('mirrors', '-l', 'LISTED')).stdout).toMatch(
    new RegExp(`${id} +LISTED .* as synced +${folder}`),
  );
  expect((await local.stowage('mirrors', 'remove', id)).code).toBe(0);
  expect(await mirrorOf(folder)).toBeUndefined();
  expect(await names('LISTED')).toEqual(['A']);
});
