import { expect, test } from 'vitest';
import { estateOf, grant } from '../support/estate';
import { folderWith } from '../support/files';
import { useLocalServer } from '../support/stowage';

const local = useLocalServer();
const { get, post, sysmain, undo, userWith } = estateOf(local);

const users = {};
async function save(user, place, ...lines) {
  const [library, name] = place.split('/');
  users[user] ??= await userWith(user, [grant('*', '*')]);
  const text = lines.map((line) => `${line}\n`).join('');
  await users[user].api
    .put(`/v1/libraries/${library}/objects/${name}`)
    .send({ type: 'P', text, stow: true })
    .expect(200);
}

/** Each line as `AUTHOR text`. */
async function blamed(place, query) {
  const [library, name] = place.split('/');
  return linesOf(await get(`/libraries/${library}/objects/${name}/blame`, query));
}
const linesOf = ({ lines, revisions }) =>
  lines.map(({ text, position }) => `${revisions.find((each) => each.position === position).author} ${text}`);

test('each line names who last changed it, now or as it was', async () => {
  await save('ANNA', 'B1/MAIN', 'WRITE 1', 'WRITE 2', 'END');
  await save('BERT', 'B1/MAIN', 'WRITE 0', 'WRITE 1', 'WRITE 22', 'END');
  await sysmain('CATALOG MAIN IN B1');
  await save('ANNA', 'B1/MAIN', 'WRITE 0', 'WRITE 22', 'WRITE 3', 'END');

  const blame = await local.stowage.json('blame', 'b1', 'main');
  expect(linesOf(blame)).toEqual(['BERT WRITE 0', 'BERT WRITE 22', 'ANNA WRITE 3', 'ANNA END']);
  const [last, second, first] = blame.revisions.map(({ position }) => position);
  expect(blame.lines.map(({ position }) => position)).toEqual([second, second, last, first]);
  expect((await local.stowage('blame', 'B1', 'MAIN')).stdout).toMatch(
    new RegExp(`^@${second} +BERT +\\d{4}-\\d\\d-\\d\\d [\\d:]{8} +1 +WRITE 0\n`),
  );
  expect(await blamed('B1/MAIN', { asOf: `@${first}` })).toEqual([
    'ANNA WRITE 1',
    'ANNA WRITE 2',
    'ANNA END',
  ]);
});

test('line numbers, line ends and blanks at the end change no line', async () => {
  await save('ANNA', 'B2/MAIN', '0010WRITE 1', '0020END');
  await save('BERT', 'B2/MAIN', '0010WRITE 0\r', '0020WRITE 1  \r', '0030END\r');
  expect(await blamed('B2/MAIN')).toEqual(['BERT WRITE 0', 'ANNA WRITE 1', 'ANNA END']);
});

test('it follows a rename, a move and a copy, but not into a library that may not be read', async () => {
  await save('ANNA', 'B3/OLD', 'WRITE 1', 'END');
  await sysmain('RENAME OLD AS NEW IN B3');
  await save('BERT', 'B3/NEW', 'WRITE 1', 'WRITE 2', 'END');
  await sysmain('MOVE NEW FM B3 TO B4');
  await sysmain('COPY NEW FM B4 TO B5');
  await save('BERT', 'B4/NEW', 'END');
  await save('BERT', 'B3/OLD', 'WRITE 1', 'END');

  expect(await blamed('B5/NEW')).toEqual(['ANNA WRITE 1', 'BERT WRITE 2', 'ANNA END']);
  expect((await local.stowage('blame', 'B5', 'NEW')).stdout).toMatch(/B3\/OLD +ANNA[^]*B3\/NEW +BERT/);
  // Another object that has taken the old name starts anew.
  expect(await blamed('B3/OLD')).toEqual(['BERT WRITE 1', 'BERT END']);

  const { api } = await userWith('GUEST', [grant('read', 'B5')]);
  const { body } = await api.get('/v1/libraries/B5/objects/NEW/blame').expect(200);
  expect(body.revisions).toMatchObject([{ library: 'B5', command: expect.stringContaining('COPY') }]);
  await api.get('/v1/libraries/B4/objects/NEW/blame').expect(403);
});

test('an undo gives lines back to those who wrote them', async () => {
  await save('ANNA', 'B6/MAIN', 'WRITE 1', 'END');
  await save('BERT', 'B6/MAIN', 'WRITE 2', 'END');
  await undo((await get('/history', { library: 'B6' })).items[0].commandId);
  await post('/libraries/B6/delete', { name: 'MAIN' });
  await undo();
  expect(await blamed('B6/MAIN')).toEqual(['ANNA WRITE 1', 'ANNA END']);
});

test('what has no lines is refused, with the reason', async () => {
  await local.stowage(
    'import',
    folderWith({ 'B7/RES/logo.png': Buffer.from([0, 1]), 'B7/GP/ONLY.NGP': Buffer.from([0, 1]) }),
  );
  for (const [name, cause] of [
    ['logo.png', 'is kept as bytes'],
    ['ONLY', 'only a compiled form'],
    ['NONE', 'has no object NONE'],
  ])
    expect(await local.stowage('blame', 'B7', name)).toMatchObject({
      code: 12,
      stderr: expect.stringContaining(cause),
    });
});
