import { expect, test } from 'vitest';
import { importReport } from './import-report';

const MENU = { library: 'APP', name: 'MENU', type: 'P', rejected: false };

test.each([
  [{ status: 'Loaded' }, { kind: 'object', status: 'imported' }],
  [
    { status: 'Replaced', type: '9' },
    { kind: 'resource', status: 'replaced' },
  ],
  [
    { status: 'Unchanged', type: 'message', name: '7/2' },
    { kind: 'message', status: 'unchanged', name: '7 (language 2)' },
  ],
  [
    { status: 'Skipped', type: 'library', name: 'A B', reason: 'why' },
    { kind: 'steplibs', status: 'skipped', name: 'A, B', cause: 'why' },
  ],
  [
    { status: 'Not Replaced', rejected: true, reason: 'why' },
    { status: 'rejected', cause: 'Not Replaced: why' },
  ],
  [
    { status: 'Text Error', type: 'message', rejected: true, reason: 'why' },
    { status: 'rejected', cause: 'why' },
  ],
  [
    { status: 'Not in Prd', rejected: true, reason: 'why' },
    { kind: 'file', status: 'rejected', cause: 'MENU is saved, but not cataloged: why' },
  ],
])('the answer %j is reported as %j', (answer, row) => {
  expect(importReport({ rows: [] }, [{ ...MENU, ...answer }]).rows).toMatchObject([row]);
});
