import { setTimeout as sleep } from 'node:timers/promises';
import { publicRoutes, RIGHTS } from '@stowage/contracts';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { estateOf, grant, statusesOf } from '../support/estate';
import { folderWith, stow } from '../support/files';
import { apiOf, cliWith, useLocalServer } from '../support/stowage';
import { webServer } from '../support/web-server';

const [keys, foreignKeys] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
const issuer = await webServer(async ({ url }) =>
  url === '/keys'
    ? { keys: [{ ...(await exportJWK(keys.publicKey)), kid: 'one' }] }
    : { issuer, jwks_uri: `${issuer}/keys` },
);
const local = useLocalServer({
  STOWAGE_OIDC_ISSUER: issuer,
  STOWAGE_OIDC_AUDIENCE: 'stowage',
  STOWAGE_OIDC_ADMIN_GROUP: 'admins',
});
const { userWith, put, post, get, write, held, hold } = estateOf(local);

beforeAll(async () => {
  await put('/libraries/PAYROLL', { steplibs: ['SHARED'] });
  await stow(local.api, 'SHARED', {
    'AREA.L': 'DEFINE DATA LOCAL 1 #A (A1) END-DEFINE',
    'LOG.N': 'END',
    'SCREEN.M': "INPUT 'hush' END",
  });
  await stow(local.api, 'PAYROLL', {
    'SALARY.P': "DEFINE DATA LOCAL USING AREA END-DEFINE\nCALLNAT 'LOG' 'hush'\nEND",
  });
  await write(['PAYROLL/1/1 hush', 'SHARED/1/1 open']);
});

describe('every route', () => {
  const guarded = Object.entries(publicRoutes).filter(([operation]) => publicRoutes[operation].right);
  const callers = {};
  const call = ({ api }, { method, path }) =>
    api[method.toLowerCase()](path.replace(':library', 'SHARED').replace(/:\w+/g, '1')).send(
      method === 'GET' ? undefined : {},
    );

  beforeAll(async () => {
    const rights = Object.keys(RIGHTS).filter((right) => right !== 'admin');
    callers.nobody = await userWith('NOBODY', []);
    callers.elsewhere = await userWith('ELSEWHERE', [grant('*', 'OTHER')]);
    for (const right of Object.keys(RIGHTS))
      callers[right] = await userWith(`NO-${right}`, [
        grant(rights.filter((each) => each !== right).join(' '), '*:*'),
      ]);
  });

  test('but the one that shows the caller needs a right', () => {
    expect(Object.keys(publicRoutes).filter((operation) => !publicRoutes[operation].right)).toEqual([
      'getCaller',
    ]);
  });

  test.each(guarded)('%s refuses a token that lacks it', async (operation, route) => {
    const refused = [
      callers.nobody,
      callers[publicRoutes[operation].right],
      ...(route.path.includes(':library') ? [callers.elsewhere] : []),
    ];
    for (const caller of refused) expect((await call(caller, route).expect(403)).body.code).toBe('forbidden');
  });
});

describe('reading', () => {
  const READS = [
    '/libraries',
    '/libraries?asOf=2999-01-01',
    '/objects',
    '/objects?asOf=2999-01-01',
    '/messages',
    '/search?text=hush',
    '/history',
    '/history/commands',
    '/diff?from=*&fromAsOf=0&to=*',
    '/events',
    '/events?log=predict',
    '/events?log=messages',
    '/buffer-pool',
    '/libraries/SHARED/calls?direction=referenced',
    '/libraries/SHARED/uses?direction=referenced&kind=data-area',
    '/libraries/SHARED/impact?name=LOG',
    '/libraries/SHARED/findings?structure=*NONE',
  ];
  let reader;
  beforeAll(async () => {
    reader = await userWith('READER', [grant('read delete', 'SH*')]);
    await get('/libraries/PAYROLL/objects/SALARY/source');
  });

  test.each(READS)(
    '%s shows an administrator what it hides from a reader of another library',
    async (path) => {
      expect((await local.api.get(`/v1${path}`).expect(200)).text).toMatch(/PAYROLL/);
      expect((await reader.api.get(`/v1${path}`).expect(200)).text).not.toMatch(/PAYROLL|SALARY/);
    },
  );

  test('a hidden caller is never passed off as none', async () => {
    expect(
      (await reader.api.get('/v1/libraries/SHARED/calls?direction=referenced&name=LOG')).body.items,
    ).toMatchObject([{ otherLibraries: ['*HIDDEN'] }]);
    expect((await reader.api.get('/v1/libraries/SHARED/impact?name=LOG')).body.warnings).toEqual([
      expect.stringContaining('1 dependant'),
    ]);
    const dryRun = await reader.api
      .post('/v1/libraries/SHARED/delete')
      .set('stowage-dry-run', 'true')
      .send({ name: 'LOG' });
    expect(dryRun.body.warnings).toEqual(['Deleting LOG from SHARED leaves 1 caller without a target']);
  });

  test('XRef is refused where it would rest on a steplib that may not be read', async () => {
    const { api } = await userWith('CLERK', [grant('read', 'PAYROLL')]);
    expect((await api.get('/v1/libraries/PAYROLL/calls?direction=using').expect(403)).body.detail).toContain(
      'SHARED',
    );
    await api.get('/v1/libraries/PAYROLL/calls?direction=using&structure=*NONE').expect(200);
  });

  test('content by hash needs an object that may be read', async () => {
    const hashOf = async (path) => (await get(`/libraries/${path}`)).saved.hash;
    const read = async (path) => reader.api.post('/v1/contents/read').send({ hashes: [await hashOf(path)] });
    expect([
      (await read('SHARED/objects/LOG')).status,
      (await read('PAYROLL/objects/SALARY')).status,
    ]).toEqual([200, 404]);
  });

  test('a diff leaves out what may be read on one side only', async () => {
    const { api } = await userWith('HALF', [
      grant('read', 'PAYROLL'),
      grant('read', 'SHARED', { types: ['P'] }),
    ]);
    expect((await api.get('/v1/diff?from=PAYROLL&to=SHARED')).body.items).toMatchObject([
      { name: 'SALARY', status: 'removed' },
    ]);
  });

  test('types limit every way of reading', async () => {
    const { api } = await userWith('CODER', [grant('read', 'SHARED', { types: ['N'] })]);
    for (const path of READS.slice(0, 10))
      expect((await api.get(`/v1${path}`).expect(200)).text).not.toMatch(/SCREEN|open/);
    for (const path of [
      'objects/SCREEN/source',
      'objects/SCREEN?asOf=2999-01-01',
      'messages',
      'translations',
      'references',
    ])
      await api.get(`/v1/libraries/SHARED/${path}`).expect(403);
    expect((await api.get('/v1/libraries/SHARED/objects')).body.items).toMatchObject([{ name: 'LOG' }]);
  });
});

describe('changing', () => {
  test('a target needs the right too, and a steplib must be readable', async () => {
    const { api } = await userWith('DEV1', [grant('read', 'SHARED'), grant('*', 'MINE')]);
    await api.post('/v1/libraries/SHARED/copy').send({ name: 'LOG', to: 'MINE' }).expect(200);
    for (const [path, body] of [
      ['MINE/copy', { name: '*', to: 'SHARED' }],
      ['MINE/move', { name: '*', to: 'SHARED' }],
      ['SHARED/rename', { name: 'LOG', to: 'MINE' }],
      ['MINE/messages/copy', { target: 'SHARED' }],
    ])
      await api.post(`/v1/libraries/${path}`).send(body).expect(403);
    await api
      .put('/v1/libraries/MINE')
      .send({ steplibs: ['PAYROLL'] })
      .expect(403);
    await api
      .post('/v1/undo')
      .send({ commandId: (await get('/libraries/SHARED/objects/LOG')).commandId })
      .expect(403);
  });

  test('an import stores only what its caller may, and its job is theirs alone', async () => {
    const { token } = await userWith('LOADER', [grant('import read', 'GOOD')]);
    const folder = folderWith({
      'GOOD/SRC/A.NSP': 'END',
      'BAD/SRC/B.NSP': 'END',
      'BAD/ERR/N01APMSL.ERR': '0001E no\n',
    });
    const report = await cliWith({ STOWAGE_URL: local.url, STOWAGE_TOKEN: token }).json('import', folder);
    expect(report.rows.map(({ library, status }) => `${library} ${status}`).sort()).toEqual([
      'BAD rejected',
      'BAD rejected',
      'GOOD imported',
    ]);
    await local.api.get('/v1/libraries/BAD').expect(404);
    await (await userWith('PEEK', [grant('*', '*')])).api.get(`/v1/imports/${report.id}/report`).expect(403);
  });

  test.each([
    ['a profile', { xrefMinimum: 'Y' }, {}],
    ["the library's definition", {}, { xref: 'ON' }],
  ])('%s sets an XREF minimum', async (_, inGrant, security) => {
    await hold(['FROM/BARE.P SC', 'STRICT/X.T S']);
    await put('/libraries/STRICT/security', security);
    const { api } = await userWith('MOVER', [grant('*', 'FROM STRICT', inGrant)]);
    expect(
      (await api.post('/v1/commands/sysmain').send({ command: "COPY * FM 'FROM' TO STRICT XREF S" })).body
        .error,
    ).toContain('needs XREF Y or F');
    expect(
      statusesOf((await api.post('/v1/libraries/FROM/copy').send({ name: '*', to: 'STRICT' })).body),
    ).toEqual(['BARE No Xref']);
  });

  test('a grant for some types does not configure the whole library', async () => {
    const { api } = await userWith('TEXTER', [grant('*', 'SHARED', { types: ['message'] })]);
    await api.put('/v1/libraries/SHARED/lock').send({ locked: false }).expect(403);
  });

  test('a caller cannot send its own claims', async () => {
    const { api } = await userWith('SLY', []);
    await api.get('/v1/libraries').set('stowage-claims', btoa('{"layers":[]}')).expect(403);
    await api.get('/internal/policy').expect(404);
  });
});

describe('API tokens', () => {
  test('a scope narrows the profiles, and never widens them', async () => {
    const { api } = await userWith('CI', [grant('read delete', 'SHARED')], { scope: [grant('read', '*')] });
    await api.get('/v1/libraries/SHARED').expect(200);
    await api.get('/v1/libraries/PAYROLL').expect(403);
    await api.post('/v1/libraries/SHARED/delete').send({ name: '*' }).expect(403);
    expect(await held('SHARED')).toHaveLength(3);
  });

  test('are issued and revoked from the CLI, and follow their profiles at once', async () => {
    await local.stowage(
      'access',
      'put',
      'team',
      '--groups',
      'team',
      '--grant',
      'read SHARED types=NL,message',
    );
    const { id, token } = await local.stowage.json('tokens', 'issue', 'carl', '--groups', 'team');
    const carl = cliWith({ STOWAGE_URL: local.url, STOWAGE_TOKEN: token });
    expect((await carl('whoami')).stdout).toBe('CARL may:\n  read SHARED types=N,L,message\n');
    await local.stowage('access', 'remove', 'team');
    expect(await carl('list')).toMatchObject({
      code: 12,
      stderr: expect.stringContaining('lack the right "read"'),
    });
    await local.stowage('tokens', 'revoke', id);
    expect((await carl('whoami')).stderr).toContain('revoked');
  });

  test('expire', async () => {
    const expiry = Date.now() + 5000;
    const { token } = await post('/tokens', { user: 'BRIEF', expiresAt: new Date(expiry).toISOString() });
    await sleep(expiry + 10 - Date.now());
    expect((await apiOf(local.url, token).get('/v1/caller').expect(401)).body.detail).toContain('expired');
  });

  test('are stored nowhere, not even for a retry', async () => {
    const issue = async () =>
      (await local.api.post('/v1/tokens').set('idempotency-key', 'once').send({ user: 'X' })).body;
    const [first, retry] = [await issue(), await issue()];
    expect([retry.id, retry.token]).toEqual([first.id, undefined]);
    const stored = await query(
      local.databaseUrl,
      "SELECT body FROM objects.event UNION ALL SELECT reply FROM objects.command_step UNION ALL SELECT encode(bytes, 'escape') FROM objects.content",
    );
    expect(JSON.stringify(stored)).toContain(first.id);
    expect(JSON.stringify(stored)).not.toContain(first.token.slice(4));
  });
});

describe('OIDC', () => {
  const claims = { iss: issuer, aud: 'stowage', sub: 'dora', exp: Math.floor(Date.now() / 1000) + 3600 };
  const signed = (changes, key = keys.privateKey, alg = 'ES256') =>
    new SignJWT({ ...claims, ...changes }).setProtectedHeader({ alg, kid: 'one' }).sign(key);

  test("a token gets its groups' rights and no others", async () => {
    await put('/access-profiles/AUDIT', { groups: ['auditors'], grants: [grant('read', 'PAYROLL')] });
    const as = async (groups) => apiOf(local.url, await signed({ groups }));
    await (await as(['staff'])).get('/v1/libraries/PAYROLL').expect(403);
    await (await as(['staff', 'auditors'])).get('/v1/libraries/PAYROLL').expect(200);
    expect((await (await as('admins')).get('/v1/caller')).body).toEqual({ user: 'DORA', layers: [] });
  });

  test.each([
    ['another issuer', () => signed({ iss: `${issuer}/other` })],
    ['another audience', () => signed({ aud: 'other' })],
    ['a past expiry', () => signed({ exp: 1000 })],
    ['no expiry', () => signed({ exp: undefined })],
    ['a future start', () => signed({ nbf: claims.exp })],
    ['no user', () => signed({ sub: undefined })],
    ['another key', () => signed({}, foreignKeys.privateKey)],
    ['a shared secret', () => signed({}, new Uint8Array(32), 'HS256')],
    ['no signature', () => new UnsecuredJWT(claims).encode()],
  ])('a token with %s is refused', async (_, token) => {
    await apiOf(local.url, await token())
      .get('/v1/caller')
      .expect(401);
  });
});
