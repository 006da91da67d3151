import { apiOf } from './api.js';

const NEVER = '2999-01-01T00:00:00Z';

/** Writes everything but jobs and the webhook. Gives the tokens, and the requests that have idempotency keys. */
export async function fill(server, sample) {
  await server.stowage('import', sample);
  await server.stowage('dictionary', 'put', 'SY', 'FREIGHT-APP', 'library=FREIGHT');
  await server.stowage('sysmain', 'COPY * FM FREIGHT TO TEST WITH XREF S');

  const tokens = await addUsers(apiOf(server.url, server.token));
  const retries = [];
  const [ada, bert] = [apiOf(server.url, tokens.ADA, retries), apiOf(server.url, tokens.BERT)];
  await addSystemFile(ada);
  await addSets(ada);
  await addPromotions(ada, bert);
  await ada.postWithKey('copy', '/v1/libraries/COMMON/copy', { name: 'LOGA', to: 'SPARE' });
  await ada.postWithKey('messages', '/v1/libraries/COMMON/messages/copy', { target: 'SPARE' });
  await ada.postWithKey('sysmain', '/v1/commands/sysmain', { command: 'COPY CUSTA FM COMMON TO SPARE' });
  return { tokens, retries };
}

/** Sets, jobs and work files belong to a user. ADA owns them, as the local user's name depends on the machine. */
async function addUsers(api) {
  const grant = (right, ...libraries) => ({ functions: [right], libraries });
  await api.put('/v1/access-profiles/ADMINS', { users: ['ADA'], grants: [grant('admin', '*:*')] });
  await api.put('/v1/access-profiles/APPROVERS', {
    groups: ['approvers'],
    grants: [grant('read', 'DEV', 'QA', 'PROD'), grant('approve', 'QA', 'PROD')],
  });
  await api.put('/v1/access-profiles/LOADERS', {
    users: ['CARL'],
    grants: [grant('read', 'CARL'), grant('import', 'CARL')],
  });
  const issue = (body) => api.post('/v1/tokens', { expiresAt: NEVER, ...body });
  const bert = { user: 'BERT', groups: ['approvers'] };
  const revoked = await issue(bert);
  await api.delete(`/v1/tokens/${revoked.id}`);
  return {
    ADA: (await issue({ user: 'ADA' })).token,
    BERT: (await issue(bert)).token,
    CARL: (await issue({ user: 'CARL' })).token,
    narrowed: (await issue({ ...bert, scope: [grant('read', 'QA')], description: 'Reads QA' })).token,
    revoked: revoked.token,
  };
}

async function addSystemFile(api) {
  await api.put('/v1/system-files/2.6', { password: 'HUSH' });
  const keys = { 'stowage-file-keys': '2.6=HUSH' };
  await api.put('/v1/libraries/VAULT:2.6/objects/SECRET', { type: 'P', text: "WRITE 'hush'\nEND" }, keys);
}

async function addSets(api) {
  const sets = '/v1/libraries/FREIGHT/sets';
  await api.post(`${sets}/select`, { types: 'N' });
  await api.postWithKey('set', '/v1/sets', {
    sets: [
      { library: 'FREIGHT', header: 'To review', entries: [{ name: 'MENU', type: 'P', comment: 'first' }] },
    ],
  });
  await api.post(`${sets}/combine`, { operation: 'union', numbers: [1, 2] });
  await api.post(`${sets}/2/send`, { to: 'BERT' });
  await api.patch('/v1/xref-profile', { keep: true, keys: { PF5: { label: 'Sets', command: 'SET' } } });
}

/** Each is named after its state, and delivers one program of that name. */
async function addPromotions(ada, bert) {
  const histories = {
    CREATED: [],
    APPROVED: ['approve'],
    PARTWAY: ['approve', 'promote'],
    ARRIVED: ['approve', 'promote', 'approve', 'promote'],
    RECALLED: ['approve', 'promote', 'rollback'],
  };
  const stow = (library, name, text) =>
    ada.put(`/v1/libraries/${library}/objects/${name}`, { type: 'P', text, stow: true });
  await ada.put('/v1/promotion-paths/MAIN', { libraries: ['DEV', 'QA', 'PROD'] });
  await stow('PROD', 'ARRIVED', "FETCH 'BEFORE'\nEND");
  for (const [name, steps] of Object.entries(histories)) {
    await stow('DEV', name, "FETCH 'FROZEN'\nEND");
    const promotion = { name, path: 'MAIN', objects: [name], allowMissing: ['FROZEN'] };
    await ada.postWithKey(name, '/v1/promotions', promotion);
    await stow('DEV', name, "FETCH 'LATER'\nEND");
    for (const step of steps) await (step === 'approve' ? bert : ada).post(`/v1/promotions/${name}/${step}`);
  }
}
