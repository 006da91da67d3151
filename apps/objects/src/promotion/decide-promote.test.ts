import { keyOf, objectSubject } from '@stowage/directory';
import { describe, expect, test } from 'vitest';
import { ExternalNames } from '../storing/external-names';
import { anObject, EARLIER, NOW } from '../testing/objects';
import { specification } from '../testing/specification';
import { decideApprove, decidePromote, missingLines } from './decide-promote';

const aPromotion = (more?) => ({
  name: 'R1',
  libraries: ['DEV', 'TEST', 'PROD'],
  allowMissing: [],
  created: { by: 'ANNA', at: EARLIER.at },
  steps: [],
  ...more,
});
const aRevision = (object, details?) => ({ ...anObject(object, details), version: 42, needs: [] });
const problem = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('an approval', () => {
  const approve = (promotion, by) => () => decideApprove(promotion, by, NOW.at);

  test.each([[[]], [[{ to: 'TEST' }]]])('by a second user is noted after the steps %j', (steps) => {
    expect(decideApprove(aPromotion({ steps }), 'BERT', NOW.at)).toEqual(
      aPromotion({ steps, approval: { by: 'BERT', at: NOW.at } }),
    );
  });

  test.each(['ANNA', 'anna'])('by %s, who created the promotion, is forbidden', (by) => {
    expect(approve(aPromotion(), by)).toThrow(problem('forbidden', 'a second user has to approve it'));
  });

  test('is given once for each step', () => {
    const approved = aPromotion({ steps: [{ to: 'TEST' }], approval: { by: 'BERT', at: NOW.at } });
    expect(approve(approved, 'CARL')).toThrow(
      problem('conflict', 'BERT has already approved the step to PROD'),
    );
  });

  test('is refused at the end of the path', () => {
    const arrived = aPromotion({ steps: [{ to: 'TEST' }, { to: 'PROD' }] });
    expect(approve(arrived, 'BERT')).toThrow(problem('conflict', 'has reached PROD, the end of its path'));
  });
});

describe('a step to TEST', () => {
  const given = specification((held, ...revisions) => {
    const existing = new Map(held.map((object) => [objectSubject(keyOf(object)), object]));
    const verdicts = decidePromote(revisions, 'TEST', existing, new ExternalNames(held));
    return { rows: verdicts.map(({ outcome }) => outcome), events: verdicts.flatMap(({ events }) => events) };
  });
  const tax = { externalName: 'TAX' };

  test('stores a revision with its XRef data, and says which it is', () => {
    given()
      .when(aRevision('DEV/MENU.P SCX'))
      .thenAccepted('Promoted', {
        is: 'promoted TEST/MENU.P SCX',
        from: { library: 'DEV', name: 'MENU' },
        revision: 42,
        saved: EARLIER,
      });
  });

  test('replaces what stands there, unasked', () => {
    given(anObject('TEST/MENU.P SC', { hash: 'old' }))
      .when(aRevision('DEV/MENU.P SCX'), aRevision('DEV/LOG.C S'))
      .thenReported(
        ['Replaced', 'Promoted'],
        { is: 'promoted TEST/MENU.P SCX', saved: { hash: 'source' } },
        'promoted TEST/LOG.C S',
      );
  });

  test('is refused whole if one external name is taken', () => {
    expect(() =>
      given(anObject('TEST/OLDS.S SC', tax)).when(
        aRevision('DEV/MENU.P SCX'),
        aRevision('DEV/NEWS.S SCX', tax),
      ),
    ).toThrow(
      problem(
        'conflict',
        'Nothing was promoted to TEST:\n  NEWS: Subrtn Exists (OLDS has the subroutine name TAX)',
      ),
    );
  });

  test('is refused if two of its revisions have one external name', () => {
    expect(() => given().when(aRevision('DEV/ONES.S SCX', tax), aRevision('DEV/TWOS.S SCX', tax))).toThrow(
      problem('conflict', 'Subrtn Exists'),
    );
  });

  test('can hand an external name from one subroutine to another', () => {
    given(anObject('TEST/OLDS.S SC', tax))
      .when(aRevision('DEV/NEWS.S SCX', tax), aRevision('DEV/OLDS.S SCX', { externalName: 'OLD-TAX' }))
      .thenReported(['Promoted', 'Replaced'], 'promoted TEST/NEWS.S SCX', 'promoted TEST/OLDS.S SCX');
  });
});

test('what the target lacks is listed with the objects that need it, unless the promotion excuses it', () => {
  const [sub, vendor, met] = ['SUB', 'USR1', 'THERE'].map((name) => ({ space: 'object', name }));
  const ddm = { space: 'ddm', name: 'SUB' };
  const revisions = [
    { name: 'MAIN', needs: [sub, vendor, met] },
    { name: 'REPORT', needs: [ddm] },
  ];
  expect(missingLines(aPromotion({ allowMissing: ['USR*'] }), revisions, [sub, ddm, vendor])).toEqual([
    'SUB, needed by MAIN',
    'DDM SUB, needed by REPORT',
  ]);
});
